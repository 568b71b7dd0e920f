package org.saccade.image;

import java.util.Arrays;

/** Takes planes from one size to another. The edges of the two pictures coincide. */
final class Resizer {
  /** What one new column or row is made of: old ones from {@code first} on. */
  private static final class Taps {
    final int first;
    final int nearest;
    final float[] weights;

    /** The overlap of each old pixel with a box, which is never narrower than one of them. */
    Taps(int index, int from, int to) {
      double scale = (double) from / to;
      double centre = (index + 0.5) * scale;
      double low = Math.max(0, centre - Math.max(1, scale) / 2);
      double high = Math.min(from, centre + Math.max(1, scale) / 2);
      first = (int) (low + 1e-9);
      nearest = (int) centre;
      weights = new float[(int) Math.ceil(high - 1e-9) - first];
      for (int k = 0; k < weights.length; k++) {
        weights[k] =
            (float) ((Math.min(high, first + k + 1) - Math.max(low, first + k)) / (high - low));
      }
    }
  }

  private final int fromWidth;
  private final Taps[] columns;
  private final Taps[] rows;

  Resizer(int fromWidth, int fromHeight, int width, int height) {
    this.fromWidth = fromWidth;
    columns = new Taps[width];
    rows = new Taps[height];
    Arrays.setAll(columns, x -> new Taps(x, fromWidth, width));
    Arrays.setAll(rows, y -> new Taps(y, fromHeight, height));
  }

  void smooth(float[] from, float[] to) {
    float[] old = new float[fromWidth];
    float[] line = new float[fromWidth];
    for (int y = 0, i = 0; y < rows.length; y++) {
      Arrays.fill(line, 0);
      for (int k = 0; k < rows[y].weights.length; k++) {
        float weight = rows[y].weights[k];
        System.arraycopy(from, (rows[y].first + k) * fromWidth, old, 0, fromWidth);
        for (int x = 0; x < line.length; x++) {
          line[x] += weight * old[x];
        }
      }
      for (Taps column : columns) {
        float sum = 0;
        for (int k = 0; k < column.weights.length; k++) {
          sum += column.weights[k] * line[column.first + k];
        }
        to[i++] = sum;
      }
    }
  }

  void nearest(float[] from, float[] to) {
    int i = 0;
    for (Taps row : rows) {
      for (Taps column : columns) {
        to[i++] = from[row.nearest * fromWidth + column.nearest];
      }
    }
  }
}
