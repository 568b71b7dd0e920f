package org.saccade.plot;

import java.awt.geom.Ellipse2D;
import java.util.List;

/** Filled circles whose radii are in the units of the axes. */
record Discs(List<Disc> discs, int rgb) implements Layer, Mark {
  @Override
  public void addTo(Drawing drawing) {
    for (Disc disc : discs) {
      drawing.x.include(disc.x());
      drawing.y.include(disc.y());
    }
    drawing.marks.add(0, this);
  }

  @Override
  public void draw(Canvas canvas, Area area) {
    for (Disc disc : discs) {
      Ellipse2D outline = new Ellipse2D.Double();
      outline.setFrame(
          area.rectangle(
              disc.x() - disc.radius(),
              disc.y() - disc.radius(),
              disc.x() + disc.radius(),
              disc.y() + disc.radius()));
      canvas.fill(outline, rgb, 1);
    }
  }

  @Override
  public void describe(Plotly plotly, Area area) {
    for (Disc disc : discs) {
      plotly.shape(
          Plotly.object(
              "type",
              "circle",
              "layer",
              "below",
              "xref",
              plotly.id("x"),
              "yref",
              plotly.id("y"),
              "x0",
              disc.x() - disc.radius(),
              "x1",
              disc.x() + disc.radius(),
              "y0",
              disc.y() - disc.radius(),
              "y1",
              disc.y() + disc.radius(),
              "fillcolor",
              Plotly.color(rgb),
              "line",
              Plotly.object("width", 0)));
    }
  }

  record Disc(double x, double y, double radius) {}
}
