package org.saccade.plot;

import java.util.Map;
import java.util.stream.IntStream;

/** One series of bars, in its slot beside those of the other series. */
record Bars(Points points, SeriesKeys.Look look, int slot, int slots) implements Mark {
  private static final double FILLED = 0.8;

  private double width() {
    return FILLED / slots;
  }

  /** How far a bar's middle lies from its category's. */
  double shift() {
    return (slot + 0.5) * width() - FILLED / 2;
  }

  @Override
  public void draw(Canvas canvas, Area area) {
    for (int i = 0; i < points.size(); i++) {
      if (points.shown(i)) {
        double left = points.x[i] + shift() - width() / 2;
        canvas.fill(
            area.rectangle(left, area.base(), left + width(), points.y[i]), look.pen().rgb(), 1);
      }
    }
  }

  @Override
  public void describe(Plotly plotly, Area area) {
    Map<String, Object> trace =
        Plotly.object(
            "type",
            "bar",
            "width",
            width(),
            "offset",
            shift() - width() / 2,
            "textposition",
            "none",
            "marker",
            Plotly.object("color", Plotly.color(look.pen().rgb())));
    points.describe(trace, IntStream.range(0, points.size()).toArray(), look, area);
    plotly.trace(trace);
  }
}
