package org.saccade.world;

import java.util.ArrayList;
import java.util.List;
import org.saccade.image.FloatImage;

/**
 * A repeating image, filtered trilinearly and, where it is seen at a slant, anisotropically. The
 * result is continuous in the footprint, since a jump would fire events that no motion caused.
 */
final class MipMap implements Motif {
  private static final int TAPS = 4;

  /** The square of how much longer than wide a footprint may be, and still take one tap. */
  private static final double ROUND = 1.5 * 1.5;

  private final Level[] levels;
  private final double width;
  private final double height;

  MipMap(FloatImage image) {
    width = image.width();
    height = image.height();
    List<Level> all = new ArrayList<>(List.of(new Level(image)));
    while (image.width() > 1 || image.height() > 1) {
      image = halvedAndTransposed(halvedAndTransposed(image));
      all.add(new Level(image));
    }
    levels = all.toArray(Level[]::new);
  }

  /** Averages by area, so that an odd width keeps its mean and its alignment. */
  private static FloatImage halvedAndTransposed(FloatImage image) {
    int columns = (image.width() + 1) / 2;
    double span = (double) image.width() / columns;
    return FloatImage.of(
        image.height(),
        columns,
        pixel -> {
          int column = pixel / image.height();
          double from = column * span;
          double to = Math.min(from + span, image.width());
          double sum = 0;
          for (int x = (int) from; x < to; x++) {
            sum += image.get(x, pixel % image.height()) * (Math.min(x + 1, to) - Math.max(x, from));
          }
          return sum / span;
        });
  }

  @Override
  public double mean(double u, double v, Footprint pixel) {
    double alongX = squared(pixel.ux(), pixel.vx());
    double alongY = squared(pixel.uy(), pixel.vy());
    double longer = Math.max(alongX, alongY);
    if (isRound(alongX, alongY)) {
      return blurred(u, v, detail(longer));
    }
    double tap = Math.max(Math.max(ROUND * Math.min(alongX, alongY), 1), longer / (TAPS * TAPS));
    double gap = (1 - Math.sqrt(tap / longer)) / (TAPS - 1);
    double du = gap * (alongX > alongY ? pixel.ux() : pixel.uy());
    double dv = gap * (alongX > alongY ? pixel.vx() : pixel.vy());
    int detail = detail(tap);
    double sum = 0;
    for (int i = 0; i < TAPS; i++) {
      double offset = i - (TAPS - 1) / 2.0;
      sum += blurred(u + offset * du, v + offset * dv, detail);
    }
    return sum / TAPS;
  }

  @Override
  public void shade(Row row, int from, int last, Footprint first, Footprint end) {
    double firstX = squared(first.ux(), first.vx());
    double firstY = squared(first.uy(), first.vy());
    double endX = squared(end.ux(), end.vx());
    double endY = squared(end.uy(), end.vy());
    if (!isRound(firstX, firstY) || !isRound(endX, endY)) {
      Motif.super.shade(row, from, last, first, end);
      return;
    }
    int detail = detail(Math.max(firstX, firstY));
    int step = (detail(Math.max(endX, endY)) - detail) / (last - from);
    for (int i = from; i <= last; i++, detail += step) {
      row.shade[i] = blurred(row.u[i], row.v[i], detail);
    }
  }

  /** The square of a step's length in texels. */
  private double squared(double du, double dv) {
    return du * du * width * width + dv * dv * height * height;
  }

  private static boolean isRound(double alongX, double alongY) {
    return (alongX <= 1 && alongY <= 1) || (alongX <= ROUND * alongY && alongY <= ROUND * alongX);
  }

  /** The level for a square of {@code area} texels, with 24 bits of fraction. */
  private static int detail(double area) {
    // A float's bits are a piecewise linear log2, which serves as well as the true one.
    return Float.floatToRawIntBits((float) area) - Float.floatToRawIntBits(1);
  }

  private float blurred(double u, double v, int detail) {
    // With 32 bits of fraction, the mask makes the tile repeat.
    long x = (long) (u * 0x1p32) & 0xFFFF_FFFFL;
    long y = (long) (v * 0x1p32) & 0xFFFF_FFFFL;
    int level = Math.min(Math.max(detail, 0) >> 24, levels.length - 1);
    float fine = levels[level].at(x, y);
    return detail <= 0 || level == levels.length - 1
        ? fine
        : fine + (detail & 0xFFFFFF) * 0x1p-24f * (levels[level + 1].at(x, y) - fine);
  }

  /** One size of the image, with a border of the opposite side, so that no look-up wraps. */
  private static final class Level {
    private final int columns;
    private final int rows;
    private final int stride;
    private final float[] texels;

    Level(FloatImage image) {
      columns = image.width();
      rows = image.height();
      stride = image.width() + 2;
      texels = new float[stride * (image.height() + 2)];
      for (int y = 0; y < image.height() + 2; y++) {
        for (int x = 0; x < stride; x++) {
          texels[y * stride + x] =
              image.get(Math.floorMod(x - 1, image.width()), Math.floorMod(y - 1, image.height()));
        }
      }
    }

    float at(long u, long v) {
      long x = u * columns + (1L << 31);
      long y = v * rows + (1L << 31);
      int i = (int) (y >> 32) * stride + (int) (x >> 32);
      float right = ((int) x >>> 8) * 0x1p-24f;
      float top = texels[i] + right * (texels[i + 1] - texels[i]);
      float bottom = texels[i + stride] + right * (texels[i + stride + 1] - texels[i + stride]);
      return top + ((int) y >>> 8) * 0x1p-24f * (bottom - top);
    }
  }
}
