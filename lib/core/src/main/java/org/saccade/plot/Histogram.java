package org.saccade.plot;

import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One series of counts in bins, drawn as a filled outline so that several can overlap. */
record Histogram(Points outline, SeriesKeys.Look look) implements Mark {
  private static final double OPACITY = 0.4;

  static void add(Series series, Drawing drawing) {
    double[] values = Columns.numbers(series.table, series.x);
    drawing.y.standOnZero();
    if (series.binEnds != null) {
      double[] ends = Columns.numbers(series.table, series.binEnds);
      double[] counts = Columns.numbers(series.table, series.y);
      series
          .groups()
          .forEach(
              (value, rows) ->
                  add(
                      Columns.pick(values, rows),
                      Columns.pick(ends, rows),
                      Columns.pick(counts, rows),
                      drawing.series.look(series, value),
                      drawing));
      return;
    }
    drawing.y.wholeNumbers();
    double[] edges = edges(values, drawing.x.axis(), series.bins);
    int bins = edges.length - 1;
    series
        .groups()
        .forEach(
            (value, rows) ->
                add(
                    Arrays.copyOf(edges, bins),
                    Arrays.copyOfRange(edges, 1, bins + 1),
                    counts(Columns.pick(values, rows), edges),
                    drawing.series.look(series, value),
                    drawing));
  }

  /** Edges that are evenly spaced on {@code axis}, over its range or else over the values. */
  static double[] edges(double[] values, Axis axis, int wanted) {
    Reach reach = new Reach(axis);
    Arrays.stream(values).forEach(reach::includeEdge);
    Scale scale = reach.scale();
    double low = Math.min(scale.start(), scale.end());
    double high = Math.max(scale.start(), scale.end());
    int bins = wanted > 0 ? wanted : (int) Math.max(5, Math.min(80, 2 * Math.cbrt(values.length)));
    if (wanted == 0
        && !axis.log()
        && Arrays.stream(values).filter(axis::shows).allMatch(v -> v == Math.rint(v))) {
      // Each bin gets equally many whole numbers, or the histogram would be a comb.
      double width = Math.ceil((high - low + 1) / Math.max(bins, 30));
      double first = Math.floor(low) - 0.5;
      return IntStream.rangeClosed(0, (int) Math.ceil((high - first) / width))
          .mapToDouble(i -> first + i * width)
          .toArray();
    }
    double[] edges =
        IntStream.rangeClosed(0, bins)
            .mapToDouble(i -> axis.fromLinear(low + (high - low) * i / bins))
            .toArray();
    // Rounding must not leave the least or the greatest value outside.
    edges[0] -= 1e-12 * Math.abs(edges[0]);
    edges[bins] += 1e-12 * Math.abs(edges[bins]);
    return edges;
  }

  /** How many values lie in each bin. A bin holds its lower edge, and the last its upper too. */
  static double[] counts(double[] values, double[] edges) {
    double[] counts = new double[edges.length - 1];
    for (double value : values) {
      if (value >= edges[0] && value <= edges[counts.length]) {
        int found = Arrays.binarySearch(edges, value + 0.0);
        counts[Math.min(found >= 0 ? found : -found - 2, counts.length - 1)]++;
      }
    }
    return counts;
  }

  private static void add(
      double[] from, double[] to, double[] counts, SeriesKeys.Look look, Drawing drawing) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (int i = 0; i < counts.length; i++) {
      if (drawing.x.axis().shows(from[i]) && drawing.x.axis().shows(to[i])) {
        if (i == 0 || to[i - 1] != from[i] || !drawing.x.axis().shows(from[i - 1])) {
          x.add(from[i]);
          y.add(Double.NaN);
        }
        x.add(from[i]).add(to[i]);
        y.add(counts[i]).add(counts[i]);
        if (i == counts.length - 1 || to[i] != from[i + 1] || !drawing.x.axis().shows(to[i + 1])) {
          x.add(to[i]);
          y.add(Double.NaN);
        }
      }
    }
    drawing.marks.add(
        new Histogram(new Points(x.build().toArray(), y.build().toArray(), drawing), look));
  }

  /** The outline's heights, with its gaps on the floor. */
  private double[] heights(Area area) {
    return Arrays.stream(outline.y).map(y -> Double.isNaN(y) ? area.base() : y).toArray();
  }

  @Override
  public void draw(Canvas canvas, Area area) {
    double[] heights = heights(area);
    Path2D path = new Path2D.Double();
    for (int i = 0; i < heights.length; i++) {
      if (i == 0) {
        path.moveTo(area.x(outline.x[i]), area.y(heights[i]));
      }
      path.lineTo(area.x(outline.x[i]), area.y(heights[i]));
    }
    canvas.fill(path, look.pen().rgb(), OPACITY);
    canvas.stroke(path, look.pen().rgb(), 1.2, false);
  }

  @Override
  public void describe(Plotly plotly, Area area) {
    int rgb = look.pen().rgb();
    plotly.trace(
        Plotly.object(
            "type",
            "scatter",
            "mode",
            "lines",
            "fill",
            "tozeroy",
            "fillcolor",
            Plotly.color(rgb, OPACITY),
            "hoverinfo",
            "skip",
            "line",
            Plotly.object("color", Plotly.color(rgb), "width", 1.2),
            "legendgroup",
            look.group(),
            "x",
            Plotly.numbers(outline.x),
            "y",
            Plotly.numbers(heights(area))));
    // The pointer finds only true counts, not the corners on the floor.
    Map<String, Object> corners =
        Plotly.object(
            "type",
            "scatter",
            "mode",
            "markers",
            "opacity",
            0,
            "marker",
            Plotly.object("color", Plotly.color(rgb)));
    outline.describe(
        corners, IntStream.range(0, outline.size()).filter(outline::shown).toArray(), look, area);
    plotly.trace(corners);
  }
}
