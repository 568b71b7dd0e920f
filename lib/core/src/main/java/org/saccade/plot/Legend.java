package org.saccade.plot;

import static org.saccade.plot.Plotly.object;

import java.awt.geom.Line2D;
import java.util.List;
import java.util.Map;

/** The keys of a chart. They stand to its right, where they cover no data. */
record Legend(String title, List<Key> keys) {
  static final Legend NONE = new Legend("", List.of());

  private static final double GAP = 12;
  private static final double SAMPLE = 26;
  private static final double ROW = 19;

  /** One entry. Clicking it hides the traces of its {@code group}. */
  record Key(String label, Pen pen, String group) {}

  double width() {
    if (keys.isEmpty()) {
      return 0;
    }
    // plotly's samples are wider than ours.
    double labels =
        Canvas.widest(keys.stream().map(key -> Labels.brief(key.label())), Canvas.SMALL);
    return GAP + Math.max(Canvas.width(Labels.brief(title), Canvas.SMALL), SAMPLE + 12 + labels);
  }

  double height() {
    return ROW * (keys.size() + (title.isEmpty() ? 0 : 1));
  }

  void draw(Canvas canvas, double left, double top) {
    double x = left + GAP;
    double y = top + ROW / 2;
    if (!title.isEmpty() && !keys.isEmpty()) {
      canvas.text(Labels.brief(title), x, y, 0, Canvas.SMALL, Canvas.INK);
      y += ROW;
    }
    for (Key key : keys) {
      key.pen().drawLine(canvas, new Line2D.Double(x, y, x + SAMPLE, y));
      if (key.pen().symbol() != Pen.Symbol.NONE) {
        key.pen().drawSymbol(canvas, x + SAMPLE / 2, y);
      }
      canvas.text(Labels.brief(key.label()), x + SAMPLE + 6, y, 0, Canvas.SMALL, Canvas.INK);
      y += ROW;
    }
  }

  void describe(Plotly plotly, double left, double top) {
    plotly.set(
        "legend",
        object(
            "x",
            plotly.x(left + GAP / 2),
            "y",
            plotly.y(top),
            "xanchor",
            "left",
            "yanchor",
            "top",
            "tracegroupgap",
            0,
            "itemsizing",
            keys.stream().allMatch(key -> key.pen().symbol() == Pen.Symbol.SQUARE)
                ? "constant"
                : "trace",
            "bgcolor",
            Plotly.color(Canvas.WHITE, 0),
            "font",
            Plotly.font(Canvas.SMALL, Canvas.INK),
            "title",
            object(
                "text",
                Plotly.escape(Labels.brief(title)),
                "font",
                Plotly.font(Canvas.SMALL, Canvas.INK))));
  }

  /** Adds an empty trace for each key, since plotly makes its legend from traces. */
  void describeKeys(Plotly plotly) {
    Object nowhere = Plotly.numbers(new double[] {Double.NaN});
    for (Key key : keys) {
      Map<String, Object> trace = key.pen().trace();
      trace.putAll(
          object(
              "x",
              nowhere,
              "y",
              nowhere,
              "name",
              Plotly.escape(Labels.brief(key.label())),
              "legendgroup",
              key.group(),
              "showlegend",
              true));
      plotly.trace(trace);
    }
  }
}
