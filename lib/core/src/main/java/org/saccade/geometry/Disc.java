package org.saccade.geometry;

/**
 * The pixels whose centres are within a radius of a point.
 *
 * @param x the centre's column
 * @param y the centre's row
 * @param radiusPx the radius; NaN for no disc at all
 */
public record Disc(double x, double y, double radiusPx) implements Region {
  /** No pixels. */
  public static final Disc ABSENT = new Disc(Double.NaN, Double.NaN, Double.NaN);

  @Override
  public void forEachSpan(int width, int height, Spans spans) {
    if (!(radiusPx >= 0) || Double.isNaN(x + y)) {
      return;
    }
    int last = (int) Math.min(height - 1, Math.floor(y + radiusPx));
    for (int row = (int) Math.max(0, Math.ceil(y - radiusPx)); row <= last; row++) {
      double half = Math.sqrt(Math.max(0, radiusPx * radiusPx - (row - y) * (row - y)));
      int from = (int) Math.max(0, Math.ceil(x - half));
      int to = (int) Math.min(width, Math.floor(x + half) + 1);
      if (from < to) {
        spans.add(row, from, to);
      }
    }
  }
}
