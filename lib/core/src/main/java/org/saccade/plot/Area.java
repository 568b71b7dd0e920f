package org.saccade.plot;

import java.awt.geom.Rectangle2D;

/** The box that a chart's data is drawn in, and the scales along its sides. */
record Area(Rectangle2D box, Scale xScale, Scale yScale) {
  /** Java2D takes minutes to dash a line that reaches far beyond the canvas. */
  private static final double FARTHEST = 1e3;

  double x(double value) {
    return box.getMinX() + near(xScale.fraction(value)) * box.getWidth();
  }

  double y(double value) {
    return box.getMaxY() - near(yScale.fraction(value)) * box.getHeight();
  }

  private static double near(double fraction) {
    return Math.max(-FARTHEST, Math.min(FARTHEST, fraction));
  }

  /** The rectangle between two corners, given as values. */
  Rectangle2D rectangle(double x0, double y0, double x1, double y1) {
    Rectangle2D rectangle = new Rectangle2D.Double();
    rectangle.setFrameFromDiagonal(x(x0), y(y0), x(x1), y(y1));
    return rectangle;
  }

  /** The value that bars stand on. */
  double base() {
    return yScale.axis().log() ? Math.min(yScale.valueAt(0), yScale.valueAt(1)) : 0;
  }
}
