package org.saccade.plot;

import static org.saccade.plot.Plotly.object;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Map;

/** How a series looks, in the chart and in its legend. */
record Pen(int rgb, Line line, Symbol symbol, boolean hollow, double size) {
  private static final double LINE_WIDTH = 1.8;

  enum Line {
    NONE,
    SOLID,
    DASHED
  }

  enum Symbol {
    NONE("circle"),
    CIRCLE("circle"),
    DIAMOND("diamond"),
    SQUARE("square"),
    TRIANGLE("triangle-up"),
    TICK("line-ns");

    private final String plotlyName;

    Symbol(String plotlyName) {
      this.plotlyName = plotlyName;
    }
  }

  /** The pen of an area of colour. */
  static Pen patch(int rgb) {
    return new Pen(rgb, Line.NONE, Symbol.SQUARE, false, 11);
  }

  Pen withColor(int color) {
    return new Pen(color, line, symbol, hollow, size);
  }

  void drawLine(Canvas canvas, Shape path) {
    if (line != Line.NONE) {
      canvas.stroke(path, rgb, LINE_WIDTH, line == Line.DASHED);
    }
  }

  /** Draws the symbol, or a dot if there is none. */
  void drawSymbol(Canvas canvas, double x, double y) {
    double r = size / 2;
    Shape shape =
        switch (symbol) {
          case NONE, CIRCLE -> new Ellipse2D.Double(x - r, y - r, size, size);
          case SQUARE -> new Rectangle2D.Double(x - r, y - r, size, size);
          case DIAMOND -> polygon(x, y, 1.3 * r, 4);
          case TRIANGLE -> polygon(x, y, 1.3 * r, 3);
          case TICK -> new Line2D.Double(x, y - r, x, y + r);
        };
    if (hollow) {
      canvas.stroke(shape, rgb, 1.4, false);
    } else {
      canvas.fill(shape, rgb, 1);
    }
  }

  private static Shape polygon(double x, double y, double radius, int corners) {
    Path2D path = new Path2D.Double();
    path.moveTo(x, y - radius);
    for (int i = 1; i < corners; i++) {
      double angle = 2 * Math.PI * i / corners;
      path.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
    }
    path.closePath();
    return path;
  }

  /** A scatter trace in this pen, without its points. */
  Map<String, Object> trace() {
    return object(
        "type",
        "scatter",
        "mode",
        line == Line.NONE ? "markers" : symbol == Symbol.NONE ? "lines" : "lines+markers",
        "line",
        object(
            "color",
            Plotly.color(rgb),
            "width",
            LINE_WIDTH,
            "dash",
            line == Line.DASHED ? "6px,4px" : "solid"),
        "marker",
        object(
            "color",
            Plotly.color(rgb),
            "size",
            size,
            "symbol",
            symbol.plotlyName + (hollow ? "-open" : ""),
            "line",
            object("width", hollow ? 1.4 : 0)));
  }
}
