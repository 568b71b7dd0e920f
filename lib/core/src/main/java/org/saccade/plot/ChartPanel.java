package org.saccade.plot;

import static org.saccade.plot.Plotly.object;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;

/** A chart's layout. The margins grow to hold their text, so nothing overlaps. */
final class ChartPanel implements Panel {
  private static final double WIDTH = 540;
  private static final double HEIGHT = 330;
  private static final double PICTURE_WIDTH = 640;
  private static final double PICTURE_HEIGHT = 400;
  private static final double TICK = 4;
  private static final double EDGE = 8;

  /** A chart grows until it has room to label this many names. */
  private static final int MAX_NAMES = 60;

  private final Drawing drawing;
  private final double shrink;
  private final Legend legend;
  private final Scale x;
  private final Scale y;
  private final TickLabels xTicks;
  private final List<Scale.Tick> yTicks;
  private final List<String> xLabel;
  private final List<String> yLabel;
  private final Heading heading;
  private final double barWidth;
  private final Size size;

  ChartPanel(Drawing drawing, double shrink) {
    this(drawing, shrink, new Legend(drawing.series.title(), List.copyOf(drawing.keys)));
  }

  private ChartPanel(Drawing drawing, double shrink, Legend legend) {
    this.drawing = drawing;
    this.shrink = shrink;
    this.legend = legend;
    Style style = drawing.style;
    x = drawing.x.scale();
    y = drawing.topDown ? drawing.y.scale().reversed() : drawing.y.scale();
    double width = style.width > 0 ? style.width : Math.round(WIDTH * shrink);
    double height = style.height > 0 ? style.height : Math.round(HEIGHT * Math.sqrt(shrink));
    if (style.width <= 0 && isNamed(x)) {
      width = Math.max(width, roomFor(x));
    }
    if (style.height <= 0 && isNamed(y)) {
      height = Math.max(height, roomFor(y));
    }
    if (drawing.picture != null) {
      double columns = Math.abs(x.end() - x.start());
      double rows = Math.abs(y.end() - y.start());
      double zoom =
          style.width > 0
              ? Math.min(width / columns, height / rows)
              : evenZoom(Math.min(PICTURE_WIDTH * shrink / columns, PICTURE_HEIGHT / rows));
      width = Math.max(20, columns * zoom);
      height = Math.max(20, rows * zoom);
    }
    xTicks =
        TickLabels.of(
            x, width, isNamed(x) || drawing.marks.stream().anyMatch(Bars.class::isInstance));
    yTicks = y.ticks(height, false);
    xLabel = Canvas.wrap(style.x.label(), Canvas.LABEL, width + 30);
    yLabel = Canvas.wrap(style.y.label(), Canvas.LABEL, height + 30);
    barWidth = drawing.colorBar == null ? 0 : drawing.colorBar.width(height);
    double overhang = xTicks.overhang();
    double left =
        EDGE
            + Canvas.LINE_HEIGHT * yLabel.size()
            + 8
            + Canvas.widest(yTicks.stream().map(Scale.Tick::label), Canvas.SMALL)
            + 2 * TICK;
    double right = EDGE + Math.max(Math.max(overhang, 160 - width), barWidth + legend.width());
    double bottom =
        EDGE
            + Math.max(
                xTicks.height() + Canvas.LINE_HEIGHT * xLabel.size(), legend.height() - height);
    heading =
        Heading.of(
            style.title,
            style.note != null ? style.note : String.join("; ", drawing.notes),
            width + right - EDGE);
    size =
        new Size(
            width, height, Math.ceil(Math.max(left, overhang)), heading.height(), right, bottom);
  }

  /** Whether an axis has categories that are not numbers. */
  private static boolean isNamed(Scale scale) {
    return !scale.categories().stream().allMatch(name -> name.matches("[-−+.e0-9]+"));
  }

  private static double roomFor(Scale names) {
    return Math.min(MAX_NAMES, names.categories().size()) * (TickLabels.PITCH + 1);
  }

  /** A zoom near {@code most} at which all pixels come out the same size, if there is one. */
  private static double evenZoom(double most) {
    double even = most >= 1 ? Math.floor(most) : 1 / Math.ceil(1 / most);
    return even >= 0.8 * most ? even : most;
  }

  @Override
  public Size size() {
    return size;
  }

  @Override
  public Legend legend() {
    return legend;
  }

  @Override
  public Panel withoutLegend() {
    return new ChartPanel(drawing, shrink, Legend.NONE);
  }

  @Override
  public boolean interactive() {
    return drawing.interactive();
  }

  private boolean gridded(Scale scale) {
    return drawing.picture == null && scale.categories().isEmpty();
  }

  @Override
  public void draw(Canvas canvas, Rectangle2D box) {
    Area area = new Area(box, x, y);
    for (Scale.Tick tick : xTicks.ticks()) {
      double at = area.x(tick.value());
      boolean major = !tick.label().isEmpty();
      if (major && gridded(x)) {
        canvas.rule(at, box.getMinY(), at, box.getMaxY(), Canvas.GRID);
      }
      canvas.rule(
          at, box.getMaxY() + 1, at, box.getMaxY() + (major ? TICK : TICK / 2), Canvas.MUTED);
      xTicks.draw(canvas, tick, at, box.getMaxY());
    }
    for (Scale.Tick tick : yTicks) {
      double at = area.y(tick.value());
      boolean major = !tick.label().isEmpty();
      if (major && gridded(y)) {
        canvas.rule(box.getMinX(), at, box.getMaxX(), at, Canvas.GRID);
      }
      canvas.rule(box.getX() - (major ? TICK : TICK / 2), at, box.getX() - 1, at, Canvas.MUTED);
      canvas.text(tick.label(), box.getX() - 2 * TICK, at, 1, Canvas.SMALL, Canvas.INK);
    }
    canvas.within(box, () -> drawing.marks.forEach(mark -> mark.draw(canvas, area)));
    canvas.frame(box);
    for (int i = 0; i < xLabel.size(); i++) {
      canvas.text(
          xLabel.get(i),
          box.getCenterX(),
          box.getMaxY() + xTicks.height() + Canvas.LINE_HEIGHT * (i + 0.5),
          0.5,
          Canvas.LABEL,
          Canvas.INK);
    }
    for (int i = 0; i < yLabel.size(); i++) {
      canvas.upwardText(
          yLabel.get(i),
          box.getX() - size.left() + EDGE + Canvas.LINE_HEIGHT * (i + 0.5),
          box.getCenterY());
    }
    heading.draw(canvas, box);
    if (drawing.colorBar != null) {
      drawing.colorBar.draw(canvas, box);
    }
    legend.draw(canvas, box.getMaxX() + barWidth, box.getY());
  }

  @Override
  public void describe(Plotly plotly, Rectangle2D box) {
    plotly.nextPanel();
    plotly.set("xaxis", axis(x, xTicks, xLabel, plotly.xDomain(box), plotly.id("y")));
    plotly.set(
        "yaxis",
        axis(
            y,
            new TickLabels(yTicks, Double.POSITIVE_INFINITY, false),
            yLabel,
            plotly.yDomain(box),
            plotly.id("x")));
    Area area = new Area(box, x, y);
    drawing.marks.forEach(mark -> mark.describe(plotly, area));
    heading.describe(plotly, box);
    legend.describe(plotly, box.getMaxX() + barWidth, box.getY());
    legend.describeKeys(plotly);
  }

  private Map<String, Object> axis(
      Scale scale, TickLabels labels, List<String> label, List<Double> domain, String anchor) {
    List<Scale.Tick> ticks = labels.ticks();
    List<Scale.Tick> major = ticks.stream().filter(tick -> !tick.label().isEmpty()).toList();
    Map<String, Object> axis =
        object(
            "domain",
            domain,
            "anchor",
            anchor,
            "type",
            scale.axis().log() ? "log" : "linear",
            "range",
            List.of(scale.start(), scale.end()),
            "title",
            object(
                "text",
                Plotly.lines(label),
                "standoff",
                8,
                "font",
                Plotly.font(Canvas.LABEL, Canvas.INK)),
            "showline",
            true,
            "mirror",
            true,
            "linecolor",
            Plotly.color(Canvas.MUTED),
            "zeroline",
            false,
            "showgrid",
            gridded(scale),
            "gridcolor",
            Plotly.color(Canvas.GRID),
            "ticks",
            "outside",
            "ticklen",
            TICK,
            "tickangle",
            labels.upright() ? -90 : 0,
            "exponentformat",
            "power",
            "minexponent",
            4);
    if (scale.categories().isEmpty() && !scale.axis().log()) {
      // plotly picks these itself, so that they follow a zoom.
      axis.put("nticks", major.size() + 2);
    } else {
      axis.put("tickvals", major.stream().map(Scale.Tick::value).toList());
      axis.put("ticktext", major.stream().map(tick -> Plotly.lines(labels.lines(tick))).toList());
      axis.put(
          "minor",
          object(
              "ticks",
              "outside",
              "ticklen",
              TICK / 2,
              "tickvals",
              ticks.stream().map(Scale.Tick::value).toList()));
    }
    return axis;
  }
}
