package org.saccade.plot;

import static org.saccade.plot.Plotly.object;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saccade.image.ColorMap;
import org.saccade.image.FloatImage;

/** How values become colours, and the bar beside a chart that shows it. */
record ColorBar(ColorMap map, Scale scale) {
  private static final double GAP = 12;
  private static final double THICKNESS = 13;

  /** A bar for values from {@code min} to {@code max}. Values of both signs centre it on 0. */
  static ColorBar of(Style style, double min, double max) {
    Axis axis = style.color;
    double low = Double.isNaN(axis.from()) ? min : axis.from();
    double high = Double.isNaN(axis.to()) ? max : axis.to();
    ColorMap map =
        style.map != null ? style.map : low < 0 && high > 0 ? ColorMap.DIVERGING : ColorMap.VIRIDIS;
    Reach reach = new Reach(axis);
    reach.includeEdge(low);
    reach.includeEdge(high);
    if (map == ColorMap.DIVERGING && !axis.log()) {
      reach.includeEdge(-low);
      reach.includeEdge(-high);
    } else if (low == 0 && high == 0) {
      reach.includeEdge(1);
    }
    return new ColorBar(map, reach.scale());
  }

  int rgb(double value) {
    return map.rgb(scale.fraction(value));
  }

  private List<Scale.Tick> ticks(double height) {
    return scale.ticks(height, false).stream().filter(tick -> !tick.label().isEmpty()).toList();
  }

  private List<String> label(double height) {
    return Canvas.wrap(scale.axis().label(), Canvas.LABEL, height + 30);
  }

  /** The room that it takes beside a box of this height. */
  double width(double height) {
    return GAP
        + THICKNESS
        + 12
        + Canvas.widest(ticks(height).stream().map(Scale.Tick::label), Canvas.SMALL)
        + Canvas.LINE_HEIGHT * label(height).size();
  }

  void draw(Canvas canvas, Rectangle2D box) {
    Rectangle2D bar =
        new Rectangle2D.Double(box.getMaxX() + GAP, box.getY(), THICKNESS, box.getHeight());
    canvas.image(map.paint(FloatImage.of(1, 128, row -> row), 127, 0), bar);
    canvas.frame(bar);
    for (Scale.Tick tick : ticks(box.getHeight())) {
      double y = bar.getMaxY() - scale.fraction(tick.value()) * bar.getHeight();
      canvas.rule(bar.getMaxX() + 1, y, bar.getMaxX() + 4, y, Canvas.MUTED);
      canvas.text(tick.label(), bar.getMaxX() + 7, y, 0, Canvas.SMALL, Canvas.INK);
    }
    List<String> label = label(box.getHeight());
    for (int i = 0; i < label.size(); i++) {
      canvas.upwardText(
          label.get(i),
          box.getMaxX() + width(box.getHeight()) - Canvas.LINE_HEIGHT * (label.size() - i - 0.5),
          box.getCenterY());
    }
  }

  /** A heatmap trace with this bar. Its z is in the space in which the bar is linear. */
  Map<String, Object> heatmap(Plotly plotly, Rectangle2D box, Object z) {
    List<Scale.Tick> ticks = ticks(box.getHeight());
    List<Integer> stops = map.stops();
    return object(
        "type",
        "heatmap",
        "z",
        z,
        "zmin",
        Math.min(scale.start(), scale.end()),
        "zmax",
        Math.max(scale.start(), scale.end()),
        "reversescale",
        scale.end() < scale.start(),
        "colorscale",
        IntStream.range(0, stops.size())
            .mapToObj(i -> List.<Object>of(i / (stops.size() - 1.0), Plotly.color(stops.get(i))))
            .toList(),
        "colorbar",
        object(
            "x",
            plotly.x(box.getMaxX() + GAP),
            "xpad",
            0,
            "y",
            plotly.y(box.getCenterY()),
            "ypad",
            0,
            "len",
            box.getHeight(),
            "lenmode",
            "pixels",
            "thickness",
            THICKNESS,
            "ticks",
            "outside",
            "ticklen",
            3,
            "tickvals",
            ticks.stream().map(tick -> scale.axis().linear(tick.value())).toList(),
            "ticktext",
            ticks.stream().map(Scale.Tick::label).toList(),
            "title",
            object(
                "text",
                Plotly.lines(label(box.getHeight())),
                "side",
                "right",
                "font",
                Plotly.font(Canvas.LABEL, Canvas.INK))));
  }
}
