package org.saccade.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.saccade.image.FloatImage;
import org.saccade.image.Window;

/** An image of one quantity, with a colour bar. */
record ImageLayer(FloatImage image) implements Layer {
  /** Values this many times beyond nearly all others are hot pixels, and do not set the range. */
  private static final double OUTLYING = 4;

  private static final double NEARLY_ALL = 0.995;

  @Override
  public void addTo(Drawing drawing) {
    drawing.add(picture(drawing));
  }

  /** Its pixels in view. The drawing gets their colour bar. */
  Picture picture(Drawing drawing) {
    Window window = drawing.visible(image.width(), image.height());
    Axis axis = drawing.style.color;
    double[] values =
        image
            .crop(window.x(), window.y(), window.width(), window.height())
            .values()
            .filter(axis::shows)
            .toArray();
    double[] range = range(values, axis.log());
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    if ((Double.isNaN(axis.from()) && range[0] > all.getMin())
        || (Double.isNaN(axis.to()) && range[1] < all.getMax())) {
      drawing.notes.add(
          "a few pixels lie beyond the colour bar: values reach from "
              + Labels.number(all.getMin(), 4)
              + " to "
              + Labels.number(all.getMax(), 4));
    }
    ColorBar bar = ColorBar.of(drawing.style, range[0], range[1]);
    drawing.colorBar = bar;
    return new Shown(image, window, bar);
  }

  /** The least and the greatest value to give colours to. */
  static double[] range(double[] values, boolean log) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    double[] sizes = Arrays.stream(values).filter(v -> v != 0).map(Math::abs).toArray();
    // A small bright target on an even field is no outlier, so the field has to vary.
    if (!log && sizes.length >= 1000) {
      Arrays.sort(sizes);
      double usual = sizes[(int) (NEARLY_ALL * sizes.length)];
      if (sizes[sizes.length - 1] > OUTLYING * usual && usual >= 2 * sizes[0]) {
        return new double[] {Math.max(all.getMin(), -usual), Math.min(all.getMax(), usual)};
      }
    }
    return new double[] {all.getMin(), all.getMax()};
  }

  private record Shown(FloatImage image, Window window, ColorBar bar) implements Picture {
    @Override
    public int rgb(int x, int y, int width, int height) {
      double sum = 0;
      int count = 0;
      for (int i = 0; i < width * height; i++) {
        float value = image.get(x + i % width, y + i / width);
        if (Float.isFinite(value)) {
          sum += value;
          count++;
        }
      }
      return bar.rgb(sum / count);
    }

    @Override
    public void describe(Plotly plotly, Area area) {
      Axis axis = bar.scale().axis();
      Map<String, Object> trace =
          bar.heatmap(plotly, area.box(), grid((x, y) -> axis.linear(image.get(x, y))));
      if (axis.log()) {
        trace.put("customdata", grid(image::get));
      }
      String label = axis.label().isEmpty() ? "value" : Plotly.escape(axis.label());
      trace.putAll(
          Plotly.object(
              "x0",
              window.x(),
              "y0",
              window.y(),
              "hoverongaps",
              false,
              "hovertemplate",
              "x %{x}, y %{y}<br>"
                  + label
                  + ": %{"
                  + (axis.log() ? "customdata" : "z")
                  + ":.5~g}<extra></extra>"));
      plotly.background(
          window.x() - 0.5, window.y() - 0.5, window.right() - 0.5, window.bottom() - 0.5);
      plotly.trace(trace);
    }
  }
}
