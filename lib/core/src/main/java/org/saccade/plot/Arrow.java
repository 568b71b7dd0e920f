package org.saccade.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;

/** An arrow between two points, with a white edge so that it shows on any picture. */
record Arrow(double x0, double y0, double x1, double y1) implements Layer, Mark {
  private static final int RGB = 0xd62728;
  private static final double HEAD = 9;
  private static final double BARB_RAD = 0.5;

  @Override
  public void addTo(Drawing drawing) {
    if (drawing.picture == null) {
      drawing.x.include(x0);
      drawing.x.include(x1);
      drawing.y.include(y0);
      drawing.y.include(y1);
    }
    drawing.marks.add(this);
  }

  @Override
  public void draw(Canvas canvas, Area area) {
    double x = area.x(x1);
    double y = area.y(y1);
    double back = Math.atan2(area.y(y0) - y, area.x(x0) - x);
    Path2D path = new Path2D.Double(new Line2D.Double(area.x(x0), area.y(y0), x, y));
    path.moveTo(x + HEAD * Math.cos(back - BARB_RAD), y + HEAD * Math.sin(back - BARB_RAD));
    path.lineTo(x, y);
    path.lineTo(x + HEAD * Math.cos(back + BARB_RAD), y + HEAD * Math.sin(back + BARB_RAD));
    canvas.stroke(path, Canvas.WHITE, 5, false);
    canvas.stroke(path, RGB, 2.5, false);
  }

  @Override
  public void describe(Plotly plotly, Area area) {
    Axis x = area.xScale().axis();
    Axis y = area.yScale().axis();
    plotly.annotation(
        Plotly.object(
            "text",
            "",
            "showarrow",
            true,
            "arrowcolor",
            Plotly.color(RGB),
            "arrowwidth",
            2.5,
            "xref",
            plotly.id("x"),
            "yref",
            plotly.id("y"),
            "axref",
            plotly.id("x"),
            "ayref",
            plotly.id("y"),
            "ax",
            x.linear(x0),
            "ay",
            y.linear(y0),
            "x",
            x.linear(x1),
            "y",
            y.linear(y1)));
  }
}
