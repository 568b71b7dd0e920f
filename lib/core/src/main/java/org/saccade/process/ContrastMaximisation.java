package org.saccade.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saccade.base.Interrupts;
import org.saccade.base.Require;
import org.saccade.base.Warnings;
import org.saccade.events.EventStream;
import org.saccade.events.Velocity;

/**
 * Finds the one velocity that makes events sharpest when it is undone. It needs no first guess: a
 * coarse grid covers every motion allowed, and the best few are refined together.
 */
public final class ContrastMaximisation {
  private static final int GRID_RADIUS = 16;
  private static final int BEAM = 6;
  private static final int COARSE_SAMPLE = 20_000;
  private static final int FINE_SAMPLE = 200_000;
  private static final double PRECISION_PX = 0.01;
  private static final double MAX_TRAVEL_PX = 1e6;

  /** Pixels moved from the first event to the last. */
  private record Travel(double dx, double dy) {}

  private ContrastMaximisation() {}

  /** The velocity, if nothing moves further than the sensor's longer side while the events last. */
  public static Velocity velocity(EventStream events) {
    return search(
        events, extent(events), Math.max(events.sensor().width(), events.sensor().height()));
  }

  /** The velocity, if it is at most {@code maxPxPerS} along each axis. */
  public static Velocity velocity(EventStream events, double maxPxPerS) {
    Extent extent = extent(events);
    double spanS = (double) extent.spanUs() / 1e6;
    Require.positive("the highest speed", maxPxPerS);
    Require.between("the highest speed", maxPxPerS, 0, MAX_TRAVEL_PX / spanS);
    return search(events, extent, maxPxPerS * spanS);
  }

  private static Extent extent(EventStream events) {
    Extent extent = Extent.of(events);
    Require.that(extent.spanUs() > 0, "finding a velocity needs events at more than one time");
    return extent;
  }

  private static Velocity search(EventStream events, Extent extent, double reachPx) {
    WarpContrast coarse = new WarpContrast(events, extent, COARSE_SAMPLE);
    WarpContrast fine = new WarpContrast(events, extent, FINE_SAMPLE);
    double stepPx = reachPx / GRID_RADIUS;
    List<Travel> best = best(coarse, List.of(new Travel(0, 0)), GRID_RADIUS, stepPx);
    for (stepPx /= 2; stepPx > 1; stepPx /= 2) {
      best = best(coarse, best, 2, stepPx);
    }
    for (; stepPx > PRECISION_PX; stepPx /= 2) {
      best = best(fine, best, stepPx > 0.25 ? 2 : 1, stepPx).subList(0, 1);
    }
    Travel found = best.get(0);
    if (!isPeak(fine, found)) {
      Warnings.warn(
          "no one velocity makes these events clearly sharper; they may be noise, a straight edge,"
              + " or several motions. Clean them, or take a shorter slice or a smaller region");
    } else if (Math.max(Math.abs(found.dx), Math.abs(found.dy)) > reachPx) {
      Warnings.warn("the velocity is beyond the range searched; give a higher speed");
    }
    double spanS = (double) extent.spanUs() / 1e6;
    return new Velocity(found.dx / spanS, found.dy / spanS);
  }

  /** The best few of the grids around {@code centres}, best first. */
  private static List<Travel> best(
      WarpContrast contrast, List<Travel> centres, int radius, double stepPx) {
    Map<Travel, Double> scores = new LinkedHashMap<>();
    for (Travel centre : centres) {
      long column = Math.round(centre.dx / stepPx);
      long row = Math.round(centre.dy / stepPx);
      for (long j = row - radius; j <= row + radius; j++) {
        Interrupts.check();
        for (long i = column - radius; i <= column + radius; i++) {
          scores.computeIfAbsent(
              new Travel((double) i * stepPx, (double) j * stepPx),
              t -> contrast.at(t.dx, t.dy, stepPx));
        }
      }
    }
    return scores.entrySet().stream()
        .sorted(Map.Entry.<Travel, Double>comparingByValue().reversed())
        .limit(BEAM)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Whether a miss of several pixels, in any direction, costs more contrast than chance would. */
  private static boolean isPeak(WarpContrast contrast, Travel found) {
    double missPx = 16;
    double rival =
        IntStream.range(0, 24)
            .mapToDouble(k -> k * Math.PI / 12)
            .map(
                a ->
                    contrast.at(
                        found.dx + missPx * Math.cos(a), found.dy + missPx * Math.sin(a), 1))
            .max()
            .orElseThrow();
    return contrast.at(found.dx, found.dy, 1) > rival * (1 + 5 / Math.sqrt(contrast.size()));
  }
}
