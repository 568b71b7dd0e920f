package org.saccade.plot;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Columns of a table as lines, points, bars or a histogram. Only a fresh copy is ever changed. */
final class Series implements Layer {
  enum Kind {
    LINES,
    POINTS,
    BARS,
    HISTOGRAM
  }

  final Kind kind;
  final Table table;
  final String x;
  final String y;
  @Nullable String by;
  String name = "";
  @Nullable Integer rgb;
  boolean dashed;
  boolean markers;

  /** The columns of the error bars' ends, if any. */
  List<String> errors = List.of();

  /** The number of a histogram's bins; 0 to suit the data. */
  int bins;

  /** The column of the bins' upper ends, where {@link #x} has their lower and {@link #y} counts. */
  @Nullable String binEnds;

  Series(Kind kind, Table table, String x, String y) {
    this.kind = kind;
    this.table = table;
    this.x = x;
    this.y = y;
  }

  Series with(Consumer<Series> change) {
    Series copy = new Series(kind, table, x, y);
    copy.by = by;
    copy.name = name;
    copy.rgb = rgb;
    copy.dashed = dashed;
    copy.markers = markers;
    copy.errors = errors;
    copy.bins = bins;
    copy.binEnds = binEnds;
    change.accept(copy);
    return copy;
  }

  /** The rows for each value of {@link #by}, or all of them under the empty name. */
  Map<String, int[]> groups() {
    IntStream rows = IntStream.range(0, table.rowCount());
    if (by == null) {
      return Map.of("", rows.toArray());
    }
    Column<?> column = table.column(by);
    Map<String, IntStream.Builder> members = new LinkedHashMap<>();
    Columns.categories(List.of(column)).forEach(value -> members.put(value, IntStream.builder()));
    rows.forEach(
        row -> Objects.requireNonNull(members.get(Columns.category(column, row))).add(row));
    Map<String, int[]> groups = new LinkedHashMap<>();
    members.forEach((value, member) -> groups.put(value, member.build().toArray()));
    return groups;
  }

  @Override
  public void addTo(Drawing drawing) {
    if (kind == Kind.HISTOGRAM) {
      Histogram.add(this, drawing);
      return;
    }
    double[] xs = positions(x, drawing.x, kind == Kind.BARS);
    double[] ys = positions(y, drawing.y, false);
    double[] lows = errors.isEmpty() ? null : Columns.numbers(table, errors.get(0));
    double[] highs = errors.isEmpty() ? null : Columns.numbers(table, errors.get(1));
    groups()
        .forEach(
            (value, rows) -> {
              Points points = new Points(Columns.pick(xs, rows), Columns.pick(ys, rows), drawing);
              SeriesKeys.Look look = drawing.series.look(this, value);
              double shift = 0;
              if (kind == Kind.BARS) {
                Bars bars =
                    new Bars(points, look, drawing.series.barSlot(look), drawing.series.barSlots());
                shift = bars.shift();
                drawing.y.standOnZero();
                drawing.marks.add(bars);
              } else {
                drawing.marks.add(new Trace(points, look));
              }
              if (lows != null && highs != null) {
                drawing.marks.add(
                    new ErrorBars(
                        points,
                        shift,
                        Columns.pick(lows, rows),
                        Columns.pick(highs, rows),
                        kind == Kind.BARS ? Canvas.INK : look.pen().rgb(),
                        look.group(),
                        drawing.y));
              }
            });
  }

  private double[] positions(String name, Reach axis, boolean categories) {
    Column<?> column = table.column(name);
    return categories || !(column instanceof NumericColumn)
        ? Columns.places(column, axis)
        : Columns.numbers(table, name);
  }
}
