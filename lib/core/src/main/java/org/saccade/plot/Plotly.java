package org.saccade.plot;

import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.saccade.image.ColorMap;

/**
 * A plotly.js figure under construction. Places are in pixels from the top left, as on a canvas.
 */
final class Plotly {
  /** Longer arrays are sent as base64, since a notebook file spends a line on each number. */
  private static final int MAX_PLAIN = 100;

  private final double width;
  private final double height;
  private final List<Object> traces = new ArrayList<>();
  private final List<Object> shapes = new ArrayList<>();
  private final List<Object> annotations = new ArrayList<>();
  private final Map<String, Object> layout = new LinkedHashMap<>();
  private int panels;

  Plotly(double width, double height) {
    this.width = Math.ceil(width);
    this.height = Math.ceil(height);
  }

  /** A JSON object of keys and values in turn. */
  static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return object;
  }

  /** Text that plotly will not read as a tag, a template or a formula. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("%", "&#37;")
        .replace("$", "&#36;");
  }

  static String lines(List<String> lines) {
    return lines.stream().map(Plotly::escape).collect(Collectors.joining("<br>"));
  }

  static String color(int rgb) {
    return String.format(Locale.ROOT, "#%06x", rgb);
  }

  static String color(int rgb, double opacity) {
    return color(rgb) + String.format(Locale.ROOT, "%02x", Math.round(255 * opacity));
  }

  static Map<String, Object> font(Font font, int rgb) {
    return object("size", font.getSize2D(), "color", color(rgb));
  }

  /** An array in which what is not finite is a gap. */
  static Object numbers(double[] values) {
    if (values.length <= MAX_PLAIN) {
      return Arrays.stream(values).mapToObj(v -> Double.isFinite(v) ? v : null).toList();
    }
    return packed(values);
  }

  /** An array in base64, in the narrowest type that holds every value exactly. */
  static Map<String, Object> packed(double[] values) {
    boolean shorts = Arrays.stream(values).allMatch(v -> v == (short) v);
    boolean floats = Arrays.stream(values).allMatch(v -> v == (float) v || Double.isNaN(v));
    ByteBuffer bytes =
        ByteBuffer.allocate(values.length * (shorts ? 2 : floats ? 4 : 8))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      if (shorts) {
        bytes.putShort((short) value);
      } else if (floats) {
        bytes.putFloat((float) value);
      } else {
        bytes.putDouble(value);
      }
    }
    return object(
        "dtype",
        shorts ? "i2" : floats ? "f4" : "f8",
        "bdata",
        Base64.getEncoder().encodeToString(bytes.array()));
  }

  /** Moves on to the next panel, which later traces belong to. */
  void nextPanel() {
    panels++;
  }

  /** This panel's name for an axis, legend or scene, such as "x2". */
  String id(String stem) {
    return panels == 1 ? stem : stem + panels;
  }

  /** Sets this panel's axis, legend or scene. */
  void set(String stem, Map<String, Object> settings) {
    layout.put(id(stem), settings);
  }

  void trace(Map<String, Object> trace) {
    if (String.valueOf(trace.get("type")).endsWith("3d")) {
      trace.put("scene", id("scene"));
    } else {
      trace.putAll(object("xaxis", id("x"), "yaxis", id("y")));
    }
    if (trace.putIfAbsent("showlegend", false) != null) {
      trace.put("legend", id("legend"));
    }
    traces.add(trace);
  }

  void shape(Map<String, Object> shape) {
    shapes.add(shape);
  }

  /** Fills a rectangle, given in values, with the grey that shows through a heatmap's gaps. */
  void background(double x0, double y0, double x1, double y1) {
    shape(
        object(
            "type",
            "rect",
            "layer",
            "below",
            "xref",
            id("x"),
            "yref",
            id("y"),
            "x0",
            x0,
            "y0",
            y0,
            "x1",
            x1,
            "y1",
            y1,
            "fillcolor",
            color(ColorMap.MISSING),
            "line",
            object("width", 0)));
  }

  void annotation(Map<String, Object> annotation) {
    annotation.put("showarrow", false);
    annotations.add(annotation);
  }

  void text(String text, double x, double y, Font font, int rgb) {
    annotation(
        object(
            "text",
            escape(text),
            "xref",
            "paper",
            "yref",
            "paper",
            "x",
            x(x),
            "y",
            y(y),
            "xanchor",
            "left",
            "yanchor",
            "middle",
            "font",
            font(font, rgb)));
  }

  double x(double pixels) {
    return pixels / width;
  }

  double y(double pixels) {
    return 1 - pixels / height;
  }

  List<Double> xDomain(Rectangle2D box) {
    return List.of(x(box.getMinX()), x(box.getMaxX()));
  }

  List<Double> yDomain(Rectangle2D box) {
    return List.of(y(box.getMaxY()), y(box.getMinY()));
  }

  Map<String, Object> figure() {
    layout.putAll(
        object(
            "width",
            width,
            "height",
            height,
            "autosize",
            false,
            "margin",
            object("l", 0, "r", 0, "t", 0, "b", 0, "autoexpand", false),
            "font",
            object(
                "family", "Helvetica, Arial, sans-serif", "size", 12, "color", color(Canvas.INK)),
            "paper_bgcolor",
            "white",
            "plot_bgcolor",
            "white",
            "hovermode",
            "closest",
            "barmode",
            "overlay",
            "showlegend",
            true,
            "shapes",
            shapes,
            "annotations",
            annotations));
    // The tool bar is cut to what fits beside a title, and to what needs no network.
    List<String> tools = List.of("zoom2d", "pan2d", "resetViews", "toImage");
    return object(
        "data",
        traces,
        "layout",
        layout,
        "config",
        object("displaylogo", false, "modeBarButtons", List.of(tools)));
  }
}
