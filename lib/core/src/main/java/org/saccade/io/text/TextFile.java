package org.saccade.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.saccade.base.InputException;
import org.saccade.base.Interrupts;
import org.saccade.base.Numbers;
import org.saccade.base.TextFiles;
import org.saccade.io.CutShort;
import org.saccade.io.Head;

/** One pass over a text file in any encoding, a block of whole lines at a time. */
final class TextFile implements Closeable {
  /** This is also the longest line. */
  private static final int BLOCK_BYTES = 1 << 19;

  private final Path file;
  private final long size;
  private final Charset charset;
  private final FileChannel channel;
  private final InputStream in;
  private byte[] carried = new byte[0];
  private int blocks;

  TextFile(Path file) throws IOException {
    TextFiles.Encoding encoding = TextFiles.encoding(Head.of(file).bytes());
    this.file = file;
    this.size = Files.size(file);
    this.charset = encoding.charset();
    this.channel = FileChannel.open(file).position(encoding.markBytes());
    InputStream raw = Channels.newInputStream(channel);
    this.in =
        charset.equals(StandardCharsets.UTF_8)
            ? raw
            : ReaderInputStream.builder()
                .setReader(new InputStreamReader(raw, charset))
                .setCharset(StandardCharsets.UTF_8)
                .get();
  }

  /** The next block; null after the last. */
  @Nullable Lines next() throws IOException {
    Interrupts.check();
    int room = (int) Math.min(BLOCK_BYTES, 3 * size + 1);
    byte[] bytes = Arrays.copyOf(carried, room + Lines.PADDING);
    int filled = carried.length + in.readNBytes(bytes, carried.length, room - carried.length);
    int length = filled;
    if (filled == room) {
      // A CR at the very end may be half of a CR LF.
      length -= bytes[length - 1] == '\r' ? 1 : 0;
      while (length > 0 && bytes[length - 1] != '\n' && bytes[length - 1] != '\r') {
        length--;
      }
      if (length == 0) {
        throw new InputException(
            "a line is past the limit of " + Numbers.count(BLOCK_BYTES) + " bytes");
      }
    }
    carried = Arrays.copyOfRange(bytes, length, filled);
    return length == 0 ? null : new Lines(bytes, length, blocks++);
  }

  /** {@code fault}, with the number of the present line. Only now are the earlier ones counted. */
  InputException at(Lines lines, InputException fault) throws IOException {
    long number = lines.number();
    try (TextFile again = new TextFile(file)) {
      for (Lines earlier = again.next();
          earlier != null && earlier.block < lines.block;
          earlier = again.next()) {
        number += earlier.skip(Integer.MAX_VALUE).number();
      }
    }
    return new InputException("line " + number + ": " + fault.getMessage(), fault);
  }

  /** Says that the present line, which is the last, is incomplete. */
  CutShort cutShort(Lines lines) {
    boolean plain = charset.equals(StandardCharsets.UTF_8);
    return new CutShort(
        file, size - (plain ? lines.end - lines.start : lines.text().getBytes(charset).length));
  }

  double fraction() {
    try {
      return (double) channel.position() / (double) size;
    } catch (IOException e) {
      return Double.NaN;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
