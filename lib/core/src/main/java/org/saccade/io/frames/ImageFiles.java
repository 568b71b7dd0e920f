package org.saccade.io.frames;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.saccade.base.InputException;
import org.saccade.base.Require;
import org.saccade.image.Frame;

/** Lists and reads image files. */
final class ImageFiles {
  private static final List<String> BY_JAVA =
      List.of("png", "jpg", "jpeg", "tif", "tiff", "bmp", "gif");
  private static final List<String> BY_FFMPEG = List.of("pgm", "ppm", "pnm", "webp");
  private static final long MAX_PIXELS = 1 << 26;
  private static final Pattern DAMAGE = Pattern.compile("(?i)truncated|premature|corrupt");
  private static final char JPEG_SCAN = 0xffda;
  private static final char JPEG_PROFILE = 0xffe2;
  private static final char JPEG_COMMENT = 0xfffe;

  private ImageFiles() {}

  static String kinds() {
    return String.join(", ", BY_JAVA) + ", exr, " + String.join(", ", BY_FFMPEG);
  }

  private static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private static boolean isImage(Path file) {
    String extension = extension(file);
    return BY_JAVA.contains(extension) || BY_FFMPEG.contains(extension) || extension.equals("exr");
  }

  /** A GIF may be a film. */
  static boolean isStill(Path file) {
    return isImage(file) && !extension(file).equals("gif");
  }

  /** The images in a folder, in natural order, without hidden files such as macOS's "._1.png". */
  static List<Path> in(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return NaturalOrder.sort(
          entries
              .filter(file -> isImage(file) && !Files.isDirectory(file))
              .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
              .toList());
    } catch (IOException e) {
      throw InputException.cannot("read", folder, e);
    }
  }

  static Frame read(Path file) {
    Require.that(Files.exists(file), file + ": cannot read it: no such file or folder");
    if (extension(file).equals("exr")) {
      return Media.get().exr(file);
    }
    if (BY_FFMPEG.contains(extension(file))) {
      return Media.get().video(file, false).toList().get(0);
    }
    try (ImageInputStream in = open(file)) {
      return Frame.of(0, decode(in));
    } catch (IOException | RuntimeException e) {
      // The JDK's decoders throw all kinds of exception at a damaged file.
      String cause =
          e instanceof InputException
              ? e.getMessage()
              : "it is damaged or cut short (" + e.getMessage() + ")";
      throw new InputException(file + ": cannot read the image: " + cause, e);
    }
  }

  private static BufferedImage decode(ImageInputStream in) throws IOException {
    Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
    Require.that(readers.hasNext(), "it is not a PNG, JPEG, TIFF, BMP or GIF file");
    ImageReader reader = readers.next();
    try {
      reader.setInput(in, true, true);
      Require.that(
          (long) reader.getWidth(0) * reader.getHeight(0) <= MAX_PIXELS,
          "it has more than 67 million pixels");
      // Of a damaged JPEG the decoder only warns, and fills the rest with grey.
      List<String> warnings = new ArrayList<>();
      reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
      BufferedImage image = reader.read(0);
      for (String warning : warnings) {
        if (DAMAGE.matcher(warning).find() && !warning.contains("extraneous")) {
          throw new IIOException(warning);
        }
      }
      return image;
    } finally {
      reader.dispose();
    }
  }

  /** The JPEG decoder applies any colour profile, so its segments are turned into comments. */
  private static ImageInputStream open(Path file) throws IOException {
    if (!extension(file).startsWith("jp")) {
      return new FileImageInputStream(file.toFile());
    }
    Require.that(Files.size(file) <= 4 * MAX_PIXELS, "it is larger than 268 MB");
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    int at = 2;
    while (at + 4 <= bytes.limit() && bytes.get(at) == -1 && bytes.getChar(at) != JPEG_SCAN) {
      if (bytes.getChar(at) == JPEG_PROFILE) {
        bytes.putChar(at, JPEG_COMMENT);
      }
      at += 2 + bytes.getChar(at + 2);
    }
    return new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes.array()));
  }
}
