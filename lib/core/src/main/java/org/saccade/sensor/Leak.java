package org.saccade.sensor;

import java.util.Arrays;
import org.saccade.base.Allowed;
import org.saccade.base.Seeds;

/** v2e's leak, which lowers each pixel's reference at its own, slightly unsteady, rate. */
final class Leak {
  static final Parameter RATE =
      new Parameter("leak_hz", "0.1", Allowed.range(0, 1000), "a pixel's leak events (Hz)");
  static final Parameter SPREAD =
      new Parameter(
          "leak_spread", "0.1", Allowed.range(0, 1), "standard deviation of their log10 rates");
  static final Parameter JITTER =
      new Parameter(
          "leak_jitter", "0.1", Allowed.SHARE, "relative standard deviation of a frame's leak");

  /** A reference is a float, which would round a smaller fall away. It is saved up instead. */
  private static final double LEAST_FALL = 1e-5;

  /** Nor is a fall of less than this share of a threshold worth a pass over the memory. */
  private static final double LEAST_SHARE = 5e-4;

  /** A row's jitter is a run of this many normal numbers, from a random place. */
  private static final int POOL = 1 << 13;

  private final long seed;
  private final double jitter;
  private final double nominalPerS;
  private final double leastFall;
  private final float[] normals;

  /** Each pixel's fall, a second. */
  private final float[][] speed;

  /** For each row, the sum of the steps that it has not yet leaked for, and of their squares. */
  private final double[] owedS;

  private final double[] owedSquares;

  Leak(Settings settings, Contrasts thresholds) {
    double rateHz = settings.number(RATE);
    double spread = settings.number(SPREAD);
    seed = Seeds.derive(settings.whole(Parameter.SEED), "leak");
    jitter = settings.number(JITTER);
    nominalPerS = rateHz * settings.number(Parameter.THRESHOLD_ON);
    leastFall = Math.max(LEAST_FALL, LEAST_SHARE * settings.number(Parameter.THRESHOLD_ON));
    float[][] on = thresholds.on();
    owedS = new double[on.length];
    owedSquares = new double[on.length];
    normals = new float[POOL + on[0].length];
    long poolSeed = Seeds.derive(seed, "jitter");
    for (int i = 0; i < normals.length; i++) {
      // In opposite pairs, so that the pool's mean is 0.
      normals[i] = i < POOL / 2 ? (float) Seeds.normal(poolSeed, i) : -normals[i - POOL / 2];
    }
    speed = new float[rateHz > 0 ? on.length : 0][];
    Arrays.parallelSetAll(speed, y -> speeds(on[y], rateHz, spread, Seeds.derive(seed, -1L - y)));
  }

  private static float[] speeds(float[] thresholds, double rateHz, double spread, long seed) {
    float[] row = new float[thresholds.length];
    for (int x = 0; x < row.length; x++) {
      double factor = Math.exp(Math.log(10) * spread * Seeds.normal(seed, x));
      row[x] = (float) (rateHz * thresholds[x] * factor);
    }
    return row;
  }

  boolean exists() {
    return speed.length > 0;
  }

  void prefetch(int y, Scratch scratch) {
    if (exists()) {
      scratch.prefetch(speed[y]);
    }
  }

  /** How far a pixel's reference falls in a time, on average. */
  double fall(int x, int y, double seconds) {
    return exists() ? speed[y][x] * seconds : 0;
  }

  /** Lowers a row's references for step number {@code step}. */
  void drain(int y, long step, double stepS, float[] reference, float[] spare) {
    owedS[y] += stepS;
    owedSquares[y] += stepS * stepS;
    long draws = Seeds.derive(Seeds.derive(seed, step), y);
    // Rows save up for unequal times, so that their events do not come in bursts.
    if (owedS[y] * nominalPerS >= leastFall * (1 + Seeds.uniform(draws, 0))) {
      System.arraycopy(normals, (int) (POOL * Seeds.uniform(draws, 1)), spare, 0, spare.length);
      lower(
          reference,
          speed[y],
          (float) owedS[y],
          (float) (jitter * Math.sqrt(owedSquares[y])),
          spare);
      owedS[y] = 0;
      owedSquares[y] = 0;
    }
  }

  private static void lower(
      float[] reference, float[] speed, float meanS, float deviationS, float[] normals) {
    for (int x = 0; x < reference.length; x++) {
      reference[x] -= speed[x] * (meanS - deviationS * normals[x]);
    }
  }
}
