package org.saccade.io.hdf5;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** A temporary file of the compressed chunks of all columns of an HDF5 file that is being made. */
final class ChunkSpool implements Closeable {
  record Piece(long position, int bytes) {}

  private final FileChannel channel;
  private final ChunkDeflater deflater = new ChunkDeflater();

  ChunkSpool(Path beside) throws IOException {
    channel =
        FileChannel.open(
            beside.resolveSibling("." + UUID.randomUUID() + ".partial"),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  Piece add(long[] values, int count, int elementBytes) throws IOException {
    ByteBuffer compressed = deflater.compress(values, count, elementBytes);
    Piece piece = new Piece(channel.position(), compressed.remaining());
    while (compressed.hasRemaining()) {
      channel.write(compressed);
    }
    return piece;
  }

  void copy(Piece piece, FileChannel out) throws IOException {
    for (long copied = 0; copied < piece.bytes; ) {
      copied += channel.transferTo(piece.position + copied, piece.bytes - copied, out);
    }
  }

  @Override
  public void close() throws IOException {
    deflater.close();
    channel.close();
  }
}
