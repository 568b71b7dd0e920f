package org.saccade.sensor;

import java.util.Arrays;
import org.saccade.base.Allowed;
import org.saccade.base.Seeds;
import org.saccade.image.Frame;

/**
 * Each pixel's thresholds, row by row. Without a spread all rows are one array, which stays in the
 * cache.
 *
 * @param on the rise in log intensity for an event
 * @param off the fall
 * @param even whether all pixels have the same
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
record Contrasts(float[][] on, float[][] off, boolean even) {
  static final Parameter SIGMA =
      new Parameter(
          "threshold_sigma",
          "0",
          Allowed.range(0, 10),
          "standard deviation of the pixels' thresholds");

  private static final double LEAST_DRAWN = 0.01;

  static Contrasts draw(Settings settings, Parameter sigma, Frame first) {
    double spread = settings.number(sigma);
    return new Contrasts(
        draw(settings, Parameter.THRESHOLD_ON, spread, first),
        draw(settings, Parameter.THRESHOLD_OFF, spread, first),
        spread == 0);
  }

  private static float[][] draw(Settings settings, Parameter nominal, double sigma, Frame first) {
    double mean = settings.number(nominal);
    long seed = Seeds.derive(settings.whole(Parameter.SEED), nominal.key());
    int width = first.width();
    float[] even = new float[width];
    Arrays.fill(even, (float) mean);
    float[][] rows = new float[first.height()][];
    Arrays.parallelSetAll(rows, y -> sigma == 0 ? even : row(mean, sigma, seed, y, width));
    return rows;
  }

  private static float[] row(double mean, double sigma, long seed, int y, int width) {
    float[] row = new float[width];
    for (int x = 0; x < width; x++) {
      row[x] = (float) Math.max(LEAST_DRAWN, mean + sigma * Seeds.normal(seed, y * width + x));
    }
    return row;
  }
}
