package org.saccade.plot;

import java.util.List;
import org.saccade.base.Require;

/**
 * A shaded stretch of the x axis, behind the data. Spans with one label share a colour and a key.
 */
record Span(double from, double to, String label, int rgb) implements Layer, Mark {
  static final List<Integer> COLORS = List.of(0xe2e2e2, 0xf8f0b0, 0xcdeadf, 0xf0dcea);

  Span {
    Require.that(from <= to, "a span must not end before it starts");
  }

  @Override
  public void addTo(Drawing drawing) {
    drawing.x.includeEdge(from);
    drawing.x.includeEdge(to);
    drawing.marks.add(0, this);
    if (!label.isEmpty()) {
      drawing.keys.add(new Legend.Key(label, Pen.patch(rgb), "span " + label));
    }
  }

  private static double within(double value, Scale scale) {
    double low = Math.min(scale.valueAt(0), scale.valueAt(1));
    return Math.max(low, Math.min(Math.max(scale.valueAt(0), scale.valueAt(1)), value));
  }

  @Override
  public void draw(Canvas canvas, Area area) {
    Scale y = area.yScale();
    canvas.fill(
        area.rectangle(
            within(from, area.xScale()), y.valueAt(0), within(to, area.xScale()), y.valueAt(1)),
        rgb,
        0.8);
  }

  @Override
  public void describe(Plotly plotly, Area area) {
    plotly.shape(
        Plotly.object(
            "type",
            "rect",
            "layer",
            "below",
            "xref",
            plotly.id("x"),
            "yref",
            plotly.id("y") + " domain",
            "x0",
            within(from, area.xScale()),
            "x1",
            within(to, area.xScale()),
            "y0",
            0,
            "y1",
            1,
            "fillcolor",
            Plotly.color(rgb, 0.8),
            "line",
            Plotly.object("width", 0)));
  }
}
