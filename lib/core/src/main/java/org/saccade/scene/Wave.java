package org.saccade.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.saccade.base.Seeds;

/**
 * One term of a background's photon flux, {@code amplitude·cos(alongX·x + alongY·y)}. Every
 * background is a sum of these, and blur only scales and delays each.
 *
 * @param amplitude its photon flux
 * @param alongX radians a sample along x
 * @param alongY radians a sample along y
 */
record Wave(double amplitude, double alongX, double alongY) {
  static final int CLUTTER_WAVES = 100;

  /** The waves of a scene's background. The first is its mean. */
  static List<Wave> of(Scene scene, long seed) {
    Background background = scene.background();
    double pattern = scene.fluxPerUnit() * background.patternBrightness();
    double radPerCycle = 2 * Math.PI / scene.optics().oversampling();
    List<Wave> ripples =
        switch (background.type()) {
          case CONST -> List.of(new Wave(pattern / 2, 0, 0));
          case LINES -> {
            double rad = radPerCycle * scene.lineCyclesPerPx();
            double direction = Math.toRadians(background.directionDeg());
            yield List.of(
                new Wave(pattern / 2, rad * Math.cos(direction), rad * Math.sin(direction)));
          }
          case NATURAL -> clutter(pattern, radPerCycle * scene.nominalCyclesPerPx(), seed);
        };
    // Each ripple stands for amplitude·(1 + cos), so it lifts the mean; a flat one lifts it twice.
    double mean = scene.fluxPerUnit() * background.floorBrightness();
    List<Wave> waves = new ArrayList<>();
    for (Wave ripple : ripples) {
      boolean flat = ripple.amplitude == 0 || (ripple.alongX == 0 && ripple.alongY == 0);
      mean += flat ? 2 * ripple.amplitude : ripple.amplitude;
      if (!flat) {
        waves.add(ripple);
      }
    }
    waves.add(0, new Wave(mean, 0, 0));
    return List.copyOf(waves);
  }

  private static List<Wave> clutter(double pattern, double nominalRad, long seed) {
    double norm = IntStream.rangeClosed(1, CLUTTER_WAVES).mapToDouble(j -> 100.0 / j / j).sum();
    return IntStream.rangeClosed(1, CLUTTER_WAVES)
        .mapToObj(
            j ->
                new Wave(
                    pattern / norm,
                    nominalRad * 0.1 * j * Seeds.uniform(seed, 2L * j),
                    nominalRad * 0.1 * j * Seeds.uniform(seed, 2L * j + 1)))
        .toList();
  }

  /** Writes the cosine and the sine of each wave's phase at a place. */
  static void weigh(List<Wave> waves, double x, double y, float[] weights) {
    for (int j = 0; j < waves.size(); j++) {
      double phase = waves.get(j).alongX * x + waves.get(j).alongY * y;
      // Far from 0 the library's sine is slow, and a float weight needs no better reduction.
      phase -= 2 * Math.PI * Math.rint(phase / (2 * Math.PI));
      weights[2 * j] = (float) Math.cos(phase);
      weights[2 * j + 1] = (float) Math.sin(phase);
    }
  }
}
