package org.saccade.io.numpy;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.saccade.base.InputException;
import org.saccade.events.EventStream;
import org.saccade.io.Compression;
import org.saccade.io.Format;
import org.saccade.io.Head;
import org.saccade.io.ReadOptions;
import org.saccade.io.Source;
import org.saccade.io.WriteOptions;
import org.saccade.io.columns.ArrayFile;
import org.saccade.io.columns.Spool;
import org.saccade.io.columns.StoredArray;

/** A zip archive of NumPy arrays. */
public final class NpzFormat implements Format.Writable {
  private static final String ENDING = ".npy";

  @Override
  public String name() {
    return "npz";
  }

  @Override
  public List<String> extensions() {
    return List.of(".npz");
  }

  @Override
  public boolean recognises(Head head) {
    return head.startsWith("PK\3\4") && head.text().contains(ENDING);
  }

  @Override
  public Source open(Path file, ReadOptions options) throws IOException {
    List<StoredArray> arrays = new ArrayList<>();
    try (ZipFile zip = openZip(file)) {
      for (ZipEntry entry : zip.stream().limit(ArrayFile.MAX_ARRAYS).toList()) {
        String name = entry.getName();
        if (name.endsWith(ENDING)) {
          NpyHeader.read(name.substring(0, name.length() - ENDING.length()), () -> open(file, name))
              .ifPresent(arrays::add);
        }
      }
    }
    return new ArrayFile(file, arrays, options).source();
  }

  private static ZipFile openZip(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException | EOFException e) {
      throw new InputException(
          "it is no whole zip archive: it is damaged, or cut short at byte " + Files.size(file), e);
    }
  }

  /** Deflate cannot pass a ratio of 1032 and is read in pieces, so it needs no limit of its own. */
  private static InputStream open(Path file, String name) throws IOException {
    ZipFile zip = openZip(file);
    try {
      return new FilterInputStream(zip.getInputStream(zip.getEntry(name))) {
        @Override
        public void close() throws IOException {
          zip.close();
        }
      };
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }

  @Override
  public boolean keepsLabels() {
    return true;
  }

  @Override
  public void write(EventStream events, Path file, WriteOptions options) throws IOException {
    try (Spool spool = new Spool(file);
        ZipOutputStream zip =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16))) {
      spool.fill(events, count -> {});
      zip.setLevel(
          options.compression() == Compression.NONE
              ? Deflater.NO_COMPRESSION
              : Deflater.BEST_SPEED);
      for (Spool.Column column : spool.columns()) {
        String descr = "'<" + column.type().kind() + column.type().bytes() + "'";
        start(zip, column.name(), NpyHeader.of(descr, "(" + spool.count() + ",)"));
        Files.copy(column.file(), zip);
      }
      scalar(zip, "width", events.sensor().width());
      scalar(zip, "height", events.sensor().height());
    }
  }

  private static void scalar(ZipOutputStream zip, String name, int value) throws IOException {
    start(zip, name, NpyHeader.of("'<i4'", "()"));
    zip.write(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(value).array());
  }

  private static void start(ZipOutputStream zip, String name, byte[] header) throws IOException {
    ZipEntry entry = new ZipEntry(name + ENDING);
    // The same events give the same bytes.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    zip.write(header);
  }
}
