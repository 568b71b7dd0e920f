package org.saccade.world;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.imageio.ImageIO;
import org.saccade.base.InputException;
import org.saccade.base.Warnings;
import org.saccade.image.ColorPlanes;
import org.saccade.image.FloatImage;
import org.saccade.image.Frame;

/** The diffuse colours and pictures of an OBJ file's materials, as grey textures. */
final class MaterialFile {
  private MaterialFile() {}

  /** The materials, by name, of the files that a line "mtllib" names. */
  static Map<String, Texture> read(Statement mtllib) {
    Map<String, Texture> materials = new HashMap<>();
    Set<String> pictured = new HashSet<>();
    String[] name = {""};
    for (Path file : named(mtllib, mtllib.fields().subList(1, mtllib.fields().size()))) {
      Statement.forEach(
          file,
          ObjFile.MAX_BYTES,
          line -> {
            String keyword = line.fields().get(0);
            int last = line.fields().size() - 1;
            if (keyword.equals("newmtl")) {
              name[0] = rest(line);
            } else if (keyword.equals("Kd") && !pictured.contains(name[0])) {
              double red = line.decimal(1);
              double grey = last < 3 ? red : grey(red, line.decimal(2), line.decimal(3));
              materials.put(name[0], Texture.uniform(Math.max(0, grey)));
            } else if (keyword.equals("map_Kd")) {
              for (Path picture : named(line, List.of(line.fields().get(last)))) {
                materials.put(name[0], Texture.image(picture(picture), 1));
                pictured.add(name[0]);
              }
            }
          });
    }
    return materials;
  }

  /** What follows a line's keyword. */
  static String rest(Statement line) {
    return line.text().substring(line.fields().get(0).length()).strip();
  }

  /**
   * The one file whose name, blanks and all, is the rest of a line, or else those of {@code parts}.
   */
  private static List<Path> named(Statement line, List<String> parts) {
    List<Path> files =
        beside(line, rest(line))
            .map(List::of)
            .orElseGet(() -> parts.stream().flatMap(part -> beside(line, part).stream()).toList());
    if (files.isEmpty()) {
      Warnings.warn(line.place() + ": the file that it names is missing, and is left out");
    }
    return files;
  }

  private static Optional<Path> beside(Statement line, String name) {
    try {
      return Optional.of(line.file().resolveSibling(name.replace('\\', '/')))
          .filter(Files::isRegularFile);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** An sRGB picture as linear grey from 0 to 1. */
  static FloatImage picture(Path file) {
    BufferedImage image;
    try (InputStream in = Files.newInputStream(file)) {
      image = ImageIO.read(in);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
    if (image == null) {
      throw new InputException(file + ": a texture must be a PNG, JPEG, BMP or TIFF picture");
    }
    Frame stored = Frame.of(0, image);
    float[] grey = stored.pixels();
    ColorPlanes rgb = stored.color().orElse(new ColorPlanes(grey, grey, grey));
    return FloatImage.of(
        stored.width(),
        stored.height(),
        i -> grey(linear(rgb.red()[i]), linear(rgb.green()[i]), linear(rgb.blue()[i])));
  }

  private static double linear(double srgb) {
    return srgb <= 0.04045 ? srgb / 12.92 : Math.pow((srgb + 0.055) / 1.055, 2.4);
  }

  private static double grey(double red, double green, double blue) {
    return 0.299 * red + 0.587 * green + 0.114 * blue;
  }
}
