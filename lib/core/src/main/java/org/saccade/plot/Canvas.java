package org.saccade.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Java2D in the units of a page's pixels, with the fonts and colours that all figures share. */
final class Canvas {
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  static final Font LABEL = TITLE.deriveFont(13f);
  static final Font SMALL = TITLE.deriveFont(11.5f);
  static final double LINE_HEIGHT = 18;
  static final int WHITE = 0xffffff;
  static final int INK = 0x222222;
  static final int MUTED = 0x666666;
  static final int GRID = 0xe8e8e8;

  private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);

  private final Graphics2D graphics;
  private final double scale;

  /** A white canvas on {@code image}, which has {@code scale} pixels to the unit. */
  Canvas(BufferedImage image, double scale) {
    this.graphics = image.createGraphics();
    this.scale = scale;
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(scale, scale);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
  }

  double scale() {
    return scale;
  }

  static double width(String text, Font font) {
    return font.getStringBounds(text, METRICS).getWidth();
  }

  static double widest(Stream<String> texts, Font font) {
    return texts.mapToDouble(text -> width(text, font)).max().orElse(0);
  }

  /** {@code text} in lines no wider than {@code limit}, but for single words. */
  static List<String> wrap(String text, Font font, double limit) {
    List<String> lines = new ArrayList<>();
    for (String word : text.strip().split("\\s+", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && width(lines.get(last) + " " + word, font) <= limit) {
        lines.set(last, lines.get(last) + " " + word);
      } else if (!word.isEmpty()) {
        lines.add(word);
      }
    }
    return lines;
  }

  /** Text centred on {@code y}, with {@code align} of its width to the left of {@code x}. */
  void text(String text, double x, double y, double align, Font font, int rgb) {
    graphics.setFont(font);
    graphics.setColor(new Color(rgb));
    graphics.drawString(
        text, (float) (x - align * width(text, font)), (float) (y + 0.36 * font.getSize2D()));
  }

  /** An axis label that reads upwards, centred on a point. */
  void upwardText(String text, double x, double y) {
    upwardText(text, x, y, LABEL);
  }

  void upwardText(String text, double x, double y, Font font) {
    var before = graphics.getTransform();
    graphics.rotate(-Math.PI / 2, x, y);
    text(text, x, y, 0.5, font, INK);
    graphics.setTransform(before);
  }

  /** A thin line, moved onto whole pixels so that it stays sharp. */
  void rule(double x0, double y0, double x1, double y1, int rgb) {
    double thickness = Math.max(1, Math.floor(scale)) / scale;
    DoubleUnaryOperator snap = v -> Math.round((v - thickness / 2) * scale) / scale + thickness / 2;
    graphics.setStroke(new BasicStroke((float) thickness));
    graphics.setColor(new Color(rgb));
    graphics.draw(
        new Line2D.Double(
            snap.applyAsDouble(x0),
            snap.applyAsDouble(y0),
            snap.applyAsDouble(x1),
            snap.applyAsDouble(y1)));
  }

  /** A thin line just outside {@code box}. */
  void frame(Rectangle2D box) {
    double left = box.getMinX() - 0.5;
    double right = box.getMaxX() + 0.5;
    double top = box.getMinY() - 0.5;
    double bottom = box.getMaxY() + 0.5;
    rule(left, top, right, top, MUTED);
    rule(left, bottom, right, bottom, MUTED);
    rule(left, top, left, bottom, MUTED);
    rule(right, top, right, bottom, MUTED);
  }

  void stroke(Shape shape, int rgb, double width, boolean dashed) {
    graphics.setStroke(
        new BasicStroke(
            (float) width,
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            dashed ? new float[] {6, 4} : null,
            0));
    graphics.setColor(new Color(rgb));
    graphics.draw(shape);
  }

  void fill(Shape shape, int rgb, double opacity) {
    graphics.setColor(new Color((int) Math.round(255 * opacity) << 24 | rgb, true));
    graphics.fill(shape);
  }

  /** Stretches {@code image} over {@code box}, keeping its pixels square-edged. */
  void image(BufferedImage image, Rectangle2D box) {
    var place = AffineTransform.getTranslateInstance(box.getX(), box.getY());
    place.scale(box.getWidth() / image.getWidth(), box.getHeight() / image.getHeight());
    graphics.drawImage(image, place, null);
  }

  void within(Rectangle2D box, Runnable drawing) {
    graphics.setClip(box);
    drawing.run();
    graphics.setClip(null);
  }
}
