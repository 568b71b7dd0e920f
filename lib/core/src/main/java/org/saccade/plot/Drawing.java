package org.saccade.plot;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saccade.base.Require;
import org.saccade.image.Window;

/** What the layers of a chart have put into it. */
final class Drawing {
  /** The most pixels whose values a notebook carries, so that hovering can show them. */
  private static final int MAX_INTERACTIVE_PIXELS = 128 * 128;

  final Style style;
  final SeriesKeys series;
  final Reach x;
  final Reach y;
  final List<Mark> marks = new ArrayList<>();
  final List<Points> points = new ArrayList<>();
  final Set<Legend.Key> keys = new LinkedHashSet<>();
  final Set<String> notes = new LinkedHashSet<>();
  @Nullable ColorBar colorBar;
  @Nullable Picture picture;
  boolean topDown;

  Drawing(Style style, List<Layer> layers) {
    this.style = style;
    this.x = new Reach(style.x);
    this.y = new Reach(style.y);
    this.series = new SeriesKeys(layers);
    keys.addAll(series.keys());
    layers.forEach(layer -> layer.addTo(this));
  }

  /** The pixels of an image of this size that the axes' ranges leave in view. */
  Window visible(int width, int height) {
    Require.that(
        !style.x.log() && !style.y.log(),
        "a picture's axes cannot be logarithmic; logColor() makes its colours so");
    int[] columns = visible(style.x, width);
    int[] rows = visible(style.y, height);
    Require.that(
        columns[0] < columns[1] && rows[0] < rows[1],
        "the range to show lies outside the " + width + "×" + height + " picture");
    return new Window(columns[0], rows[0], columns[1] - columns[0], rows[1] - rows[0]);
  }

  private static int[] visible(Axis axis, int size) {
    double from = Double.isNaN(axis.from()) ? -0.5 : axis.from();
    double to = Double.isNaN(axis.to()) ? size - 0.5 : axis.to();
    return new int[] {
      (int) Math.max(0, Math.floor(Math.min(from, to) + 0.5)),
      (int) Math.min(size, Math.ceil(Math.max(from, to) + 0.5))
    };
  }

  /** Puts a picture behind everything else, with square pixels and the origin at the top left. */
  void add(Picture added) {
    Require.that(picture == null, "a chart holds one picture; put several in plot.row");
    picture = added;
    topDown = true;
    marks.add(0, added);
    Window window = added.window();
    x.includeEdge(window.x() - 0.5);
    x.includeEdge(window.right() - 0.5);
    y.includeEdge(window.y() - 0.5);
    y.includeEdge(window.bottom() - 0.5);
    x.wholeNumbers();
    y.wholeNumbers();
  }

  boolean interactive() {
    return picture == null
        || (long) picture.window().width() * picture.window().height() <= MAX_INTERACTIVE_PIXELS;
  }
}
