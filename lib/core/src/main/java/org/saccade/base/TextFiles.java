package org.saccade.base;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads text as people save it: UTF-8, UTF-16 or UTF-32, marked or not, or Windows-1252. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * How a file's text is encoded.
   *
   * @param charset the character set
   * @param markBytes the length of the byte-order mark, which is not part of the text
   */
  public record Encoding(Charset charset, int markBytes) {}

  /** The encoding that the first bytes of a file show. It is UTF-8 where they show none. */
  public static Encoding encoding(byte[] head) {
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      return new Encoding(StandardCharsets.UTF_8, 3);
    }
    if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return new Encoding(Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE"), 4);
    }
    if (startsWith(head, 0xFF, 0xFE)) {
      return new Encoding(StandardCharsets.UTF_16LE, 2);
    }
    if (startsWith(head, 0xFE, 0xFF)) {
      return new Encoding(StandardCharsets.UTF_16BE, 2);
    }
    if (head.length >= 4 && head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) {
      return new Encoding(StandardCharsets.UTF_16LE, 0);
    }
    if (head.length >= 4 && head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0) {
      return new Encoding(StandardCharsets.UTF_16BE, 0);
    }
    return new Encoding(StandardCharsets.UTF_8, 0);
  }

  /** The whole text of a file, which is refused if it is longer than {@code maxBytes}. */
  public static String read(Path file, int maxBytes) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxBytes);
      if (in.read() >= 0) {
        throw new InputException(
            file + ": longer than the limit of " + Numbers.count(maxBytes) + " bytes");
      }
      return decode(bytes);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  /** The text that {@code bytes} hold. */
  public static String decode(byte[] bytes) {
    Encoding encoding = encoding(bytes);
    int start = encoding.markBytes();
    try {
      ByteBuffer body = ByteBuffer.wrap(bytes, start, bytes.length - start);
      return encoding.charset().newDecoder().decode(body).toString();
    } catch (CharacterCodingException e) {
      boolean unmarked = start == 0 && encoding.charset().equals(StandardCharsets.UTF_8);
      Charset lenient = unmarked ? Charset.forName("windows-1252") : encoding.charset();
      return new String(bytes, start, bytes.length - start, lenient);
    }
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
