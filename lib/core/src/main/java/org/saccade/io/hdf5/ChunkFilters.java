package org.saccade.io.hdf5;

import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.saccade.base.InputException;
import org.saccade.base.Require;
import org.saccade.io.Bytes;
import org.saccade.io.Compression;
import org.saccade.io.Faults;

/** HDF5's filters, undone within the size that a chunk must have. */
final class ChunkFilters {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER32 = 3;
  private static final int LZF = 32_000;
  private static final int BLOSC = 32_001;
  private static final int ZSTD = 32_015;

  private ChunkFilters() {}

  static byte[] undo(FilterInfo filter, byte[] bytes, int size, int elementBytes) {
    try {
      return switch (filter.getId()) {
        case DEFLATE -> inflate(bytes, size);
        case SHUFFLE -> unshuffle(bytes, elementBytes);
        case FLETCHER32 -> verify(bytes);
        case LZF -> new LzfFilter().decode(bytes, new int[] {0, 0, size});
        case BLOSC -> Blosc.unpack(bytes, size);
        case ZSTD -> Compression.ZSTD.unpack(bytes, size);
        default ->
            throw new InputException(
                "it is packed with the HDF5 filter "
                    + filter.getId()
                    + " "
                    + Faults.quote(String.valueOf(filter.getName()))
                    + "; only gzip, lzf, Blosc and Zstd can be read");
      };
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException("a compressed chunk is damaged", e);
    }
  }

  static byte[] inflate(byte[] packed, int size) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      byte[] bytes = new byte[size];
      int length = inflater.inflate(bytes);
      // The second call checks the sum at the end.
      Require.that(
          length == size && inflater.inflate(new byte[1]) == 0 && inflater.finished(),
          "a compressed chunk has the wrong length");
      return bytes;
    } catch (DataFormatException e) {
      throw new InputException("a compressed chunk is damaged");
    } finally {
      inflater.end();
    }
  }

  /** The first bytes of all elements are stored first, then their second bytes, and so on. */
  static byte[] unshuffle(byte[] planes, int elementBytes) {
    byte[] bytes = planes.clone();
    int count = planes.length / elementBytes;
    int done = 0;
    // An element is gathered and stored as one long, whose spare bytes the next ones overwrite.
    for (; elementBytes > 1 && elementBytes <= Long.BYTES && done < count - Long.BYTES; done++) {
      long element = 0;
      for (int plane = elementBytes - 1; plane >= 0; plane--) {
        element = element << 8 | (planes[plane * count + done] & 0xFF);
      }
      Bytes.set(bytes, done * elementBytes, element);
    }
    for (int plane = 0; plane < elementBytes && elementBytes > 1; plane++) {
      for (int i = done; i < count; i++) {
        bytes[i * elementBytes + plane] = planes[plane * count + i];
      }
    }
    return bytes;
  }

  /** Checks and drops Fletcher's sums of big-endian 16-bit words, modulo 65535. */
  private static byte[] verify(byte[] bytes) {
    int length = bytes.length - 4;
    Require.that(length >= 0, "a chunk has no checksum");
    long low = 0;
    long high = 0;
    for (int i = 0; i < length; i += 2) {
      low = (low + ((bytes[i] & 0xFF) << 8) + (i + 1 < length ? bytes[i + 1] & 0xFF : 0)) % 65_535;
      high = (high + low) % 65_535;
    }
    ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    Require.that(
        stored.getChar(length) % 65_535 == low && stored.getChar(length + 2) % 65_535 == high,
        "a chunk fails its checksum");
    return Arrays.copyOf(bytes, length);
  }
}
