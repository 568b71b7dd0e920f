package org.saccade.plot;

import static org.saccade.plot.Plotly.object;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A dashed line across a chart at one value, with its label where it covers the least data. */
record Rule(boolean horizontal, double value, String label) implements Layer {
  private static final double LABEL_HEIGHT = 18;

  @Override
  public void addTo(Drawing drawing) {
    Reach reach = horizontal ? drawing.y : drawing.x;
    if (reach.axis().shows(value)) {
      if (drawing.picture == null) {
        reach.include(value);
      }
      drawing.marks.add(new Shown(drawing.points));
    }
  }

  private final class Shown implements Mark {
    private final List<Points> data;

    Shown(List<Points> data) {
      this.data = data;
    }

    /** The label's place; none if it has no room, or the line is out of view. */
    private Optional<Rectangle2D> place(Area area) {
      Rectangle2D box = area.box();
      double width = Canvas.width(label, Canvas.SMALL) + 10;
      List<Rectangle2D> places = new ArrayList<>();
      for (double along : new double[] {0, 1, 0.5, 0.25, 0.75}) {
        for (int side = 0; side < 2; side++) {
          double x =
              horizontal
                  ? box.getMaxX() - 1 - width - along * (box.getWidth() - 2 - width)
                  : area.x(value) - side * width;
          double y =
              horizontal
                  ? area.y(value) - (1 - side) * LABEL_HEIGHT
                  : box.getY() + 1 + along * (box.getHeight() - 2 - LABEL_HEIGHT);
          places.add(new Rectangle2D.Double(x, y, width, LABEL_HEIGHT));
        }
      }
      return places.stream()
          .filter(box::contains)
          .min(
              Comparator.comparingLong(
                  place -> data.stream().mapToLong(points -> points.crossings(place, area)).sum()));
    }

    @Override
    public void draw(Canvas canvas, Area area) {
      Rectangle2D box = area.box();
      canvas.stroke(
          horizontal
              ? new Line2D.Double(box.getMinX(), area.y(value), box.getMaxX(), area.y(value))
              : new Line2D.Double(area.x(value), box.getMinY(), area.x(value), box.getMaxY()),
          Canvas.MUTED,
          1,
          true);
      place(area)
          .ifPresent(
              at ->
                  canvas.text(
                      label, at.getCenterX(), at.getCenterY(), 0.5, Canvas.SMALL, Canvas.MUTED));
    }

    @Override
    public void describe(Plotly plotly, Area area) {
      String at = horizontal ? "y" : "x";
      String along = horizontal ? "x" : "y";
      plotly.shape(
          object(
              "type",
              "line",
              at + "ref",
              plotly.id(at),
              along + "ref",
              plotly.id(along) + " domain",
              at + "0",
              value,
              at + "1",
              value,
              along + "0",
              0,
              along + "1",
              1,
              "line",
              object("color", Plotly.color(Canvas.MUTED), "width", 1, "dash", "6px,4px")));
      // Unlike a shape, an annotation on a logarithmic axis is placed by its exponent.
      double linear = (horizontal ? area.yScale() : area.xScale()).axis().linear(value);
      Rectangle2D box = area.box();
      place(area)
          .filter(unused -> !label.isEmpty())
          .ifPresent(
              place ->
                  plotly.annotation(
                      object(
                          "text",
                          Plotly.escape(label),
                          "font",
                          Plotly.font(Canvas.SMALL, Canvas.MUTED),
                          at + "ref",
                          plotly.id(at),
                          along + "ref",
                          plotly.id(along) + " domain",
                          at,
                          linear,
                          along,
                          horizontal
                              ? (place.getCenterX() - box.getX()) / box.getWidth()
                              : (box.getMaxY() - place.getCenterY()) / box.getHeight(),
                          at + "shift",
                          horizontal
                              ? area.y(value) - place.getCenterY()
                              : place.getCenterX() - area.x(value),
                          "xanchor",
                          "center",
                          "yanchor",
                          "middle")));
    }
  }
}
