package org.saccade.world;

import java.nio.file.Path;
import org.saccade.base.Require;
import org.saccade.image.FloatImage;

/**
 * How bright a surface is, place by place, in linear units with no upper limit. A texture is a tile
 * of some size in metres, and repeats. Any number of shapes can share one.
 */
public final class Texture {
  private static final double DARK = 0.05;
  private static final Motif WHITE = (u, v, pixel) -> 1;

  private final Motif motif;
  private final double tilesPerMetreU;
  private final double tilesPerMetreV;
  private final double low;
  private final double high;

  private Texture(Motif motif, double perMetreU, double perMetreV, double low, double high) {
    Require.notNegative("a texture's intensity", low);
    Require.notNegative("a texture's intensity", high);
    this.motif = motif;
    this.tilesPerMetreU = perMetreU;
    this.tilesPerMetreV = perMetreV;
    this.low = low;
    this.high = high;
  }

  /** The same everywhere. */
  public static Texture uniform(double intensity) {
    return new Texture(WHITE, 1, 1, 0, intensity);
  }

  /** Squares of 0.05 and 1. */
  public static Texture checker(double squareM) {
    Require.positive("the side of a square", squareM);
    return tile(new Checker(2, 2, 0)).size(2 * squareM, 2 * squareM);
  }

  /** Smooth noise from 0.05 to 1, like clouds or stone, on a tile of 1 m. */
  public static Texture noise(long seed) {
    return tile(new MipMap(Tiles.noise(seed)));
  }

  /** Overlapping discs of many sizes from 0.05 to 1, rich in edges, on a tile of 1 m. */
  public static Texture discs(long seed) {
    return tile(new MipMap(Tiles.discs(seed)));
  }

  /** An image of linear intensities, with square pixels. */
  public static Texture image(FloatImage image, double widthM) {
    for (float value : image.toArray()) {
      Require.notNegative("a pixel of a texture", value);
    }
    return new Texture(new MipMap(image), 1, 1, 0, 1)
        .size(widthM, widthM * image.height() / image.width());
  }

  /** A PNG, JPEG, BMP or TIFF file, in grey from 0 to 1, with its sRGB gamma undone. */
  public static Texture image(String file, double widthM) {
    return image(MaterialFile.picture(Path.of(file)), widthM);
  }

  static Texture tile(Motif motif) {
    return new Texture(motif, 1, 1, DARK, 1);
  }

  /** The same pattern on a tile of another size. */
  public Texture size(double widthM, double heightM) {
    Require.between("a texture's width in metres", widthM, 1e-9, 1e9);
    Require.between("a texture's height in metres", heightM, 1e-9, 1e9);
    return new Texture(motif, 1 / widthM, 1 / heightM, low, high);
  }

  /** The same pattern between other intensities: those of its black and of its white. */
  public Texture range(double black, double white) {
    return new Texture(motif, tilesPerMetreU, tilesPerMetreV, black, white);
  }

  /** The mean over the footprint of a pixel. */
  double mean(Spot spot) {
    double perU = spot.inTiles ? 1 : tilesPerMetreU;
    double perV = spot.inTiles ? 1 : tilesPerMetreV;
    return low
        + (high - low) * motif.mean(spot.u * perU, spot.v * perV, spot.footprint(perU, perV));
  }

  /** The same of the pixels {@code from} to {@code last} of a row, given the spots of those two. */
  void shade(Row row, int from, int last, Spot first, Spot end, double light) {
    for (int i = from; i <= last; i++) {
      row.u[i] *= tilesPerMetreU;
      row.v[i] *= tilesPerMetreV;
    }
    motif.shade(
        row,
        from,
        last,
        first.footprint(tilesPerMetreU, tilesPerMetreV),
        end.footprint(tilesPerMetreU, tilesPerMetreV));
    float black = (float) (light * low);
    float span = (float) (light * (high - low));
    for (int i = from; i <= last; i++) {
      row.shade[i] = black + span * row.shade[i];
    }
  }
}
