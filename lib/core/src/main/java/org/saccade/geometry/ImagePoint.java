package org.saccade.geometry;

/**
 * A place in an image, x to the right and y down. In pixels, the centre of the top left pixel is at
 * (0, 0).
 *
 * @param x the column
 * @param y the row
 */
public record ImagePoint(double x, double y) {
  /** The straight distance to {@code other}. */
  public double distanceTo(ImagePoint other) {
    return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
  }
}
