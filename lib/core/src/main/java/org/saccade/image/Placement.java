package org.saccade.image;

import org.saccade.base.Require;

/**
 * Where a {@link Still} is, from its place at rest in the middle of the view.
 *
 * @param xPx how far it has moved to the right
 * @param yPx how far it has moved down
 * @param angleDeg how far it has turned clockwise about its centre
 * @param zoom how many times as large it is
 */
public record Placement(double xPx, double yPx, double angleDeg, double zoom) {
  /** Checks that all are finite, and the zoom above 0. */
  public Placement {
    Require.finite("the place of a still", xPx + yPx + angleDeg);
    Require.positive("the zoom", zoom);
  }

  /** Moved, and neither turned nor zoomed. */
  public static Placement at(double xPx, double yPx) {
    return new Placement(xPx, yPx, 0, 1);
  }

  /** With another angle. */
  public Placement turned(double degrees) {
    return new Placement(xPx, yPx, degrees, zoom);
  }

  /** With another zoom. */
  public Placement zoomed(double factor) {
    return new Placement(xPx, yPx, angleDeg, factor);
  }
}
