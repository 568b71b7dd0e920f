package org.saccade.sensor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saccade.base.Allowed;
import org.saccade.base.Seeds;

/**
 * One polarity of v2e's shot noise. In place of a draw for each pixel, it jumps from one candidate
 * to the next at the highest chance that ordinary pixels have, and keeps each by its own chance.
 * The few pixels whose thresholds are far below the nominal one draw for themselves.
 */
final class ShotNoise {
  static final Parameter RATE =
      new Parameter(
          "shot_noise_hz",
          "0",
          Allowed.range(0, 1e6),
          "a dark pixel's shot noise, ON and OFF together (Hz)");

  /** Takes the pixels that fire. */
  @FunctionalInterface
  interface Shots {
    /** The {@code share} is uniform from 0 to 1, for the event's time. */
    void fire(int x, boolean on, double share);
  }

  private final boolean on;
  private final double rateHz;
  private final float nominal;
  private final float[][] thresholds;

  /** The least threshold of an ordinary pixel. */
  private final float ordinary;

  private final int[][] eager;
  private final long seed;

  ShotNoise(Settings settings, Contrasts contrasts, boolean on) {
    this.on = on;
    rateHz = settings.number(RATE) / 2;
    nominal = (float) settings.number(on ? Parameter.THRESHOLD_ON : Parameter.THRESHOLD_OFF);
    thresholds = on ? contrasts.on() : contrasts.off();
    ordinary = contrasts.even() ? nominal : nominal / 2;
    seed = Seeds.derive(settings.whole(Parameter.SEED), on ? "shot on" : "shot off");
    eager = new int[thresholds.length][];
    Arrays.parallelSetAll(eager, y -> below(ordinary, thresholds[y]));
  }

  private static int[] below(float limit, float[] row) {
    return IntStream.range(0, row.length).filter(x -> row[x] < limit).toArray();
  }

  /** Draws the noise of row {@code y} in step number {@code step}. */
  void fire(int y, long step, double stepS, float[] intensity, Shots shots) {
    float[] threshold = thresholds[y];
    long draws = Seeds.derive(Seeds.derive(seed, step), y);
    int drawn = 0;
    // A pixel's chance is this, times its dimness, over its threshold.
    double scale = rateHz * stepS * nominal;
    double highest = Math.min(1, scale * dimness(0) / ordinary);
    double pixelsPerLog = 1 / Math.log1p(-highest);
    for (int x = -1; highest > 0 && x < threshold.length - 1; ) {
      double gap = Logs.ln((float) Seeds.uniform(draws, drawn++)) * pixelsPerLog;
      if (gap >= threshold.length - x - 1) {
        break;
      }
      x += 1 + (int) gap;
      double draw = Seeds.uniform(draws, drawn++) * highest;
      if (draw * threshold[x] < scale * dimness(intensity[x]) && threshold[x] >= ordinary) {
        shots.fire(x, on, Seeds.uniform(draws, drawn++));
      }
    }
    for (int x : eager[y]) {
      if (Seeds.uniform(draws, drawn++) * threshold[x] < scale * dimness(intensity[x])) {
        shots.fire(x, on, Seeds.uniform(draws, drawn++));
      }
    }
  }

  private static float dimness(float intensity) {
    return 1 - 0.75f * V2ePixels.bandwidth(intensity);
  }
}
