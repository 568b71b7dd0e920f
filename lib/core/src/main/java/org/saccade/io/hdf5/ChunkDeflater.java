package org.saccade.io.hdf5;

import java.nio.ByteBuffer;
import java.util.zip.Deflater;

/** HDF5's shuffle and deflate filters in one pass, with buffers that serve every chunk. */
final class ChunkDeflater implements AutoCloseable {
  private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
  private byte[] shuffled = new byte[0];
  private byte[] compressed = new byte[0];

  /** The low {@code bytes} bytes of some values, filtered. It holds until the next call. */
  ByteBuffer compress(long[] values, int count, int bytes) {
    int size = count * bytes;
    if (shuffled.length < size) {
      shuffled = new byte[size];
      compressed = new byte[size + size / 8 + 1024];
    }
    for (int plane = 0; plane < bytes; plane++) {
      for (int i = 0; i < count; i++) {
        shuffled[plane * count + i] = (byte) (values[i] >> (8 * plane));
      }
    }
    deflater.reset();
    deflater.setInput(shuffled, 0, size);
    deflater.finish();
    int length = 0;
    while (!deflater.finished()) {
      length += deflater.deflate(compressed, length, compressed.length - length);
    }
    return ByteBuffer.wrap(compressed, 0, length);
  }

  @Override
  public void close() {
    deflater.end();
  }
}
