package org.saccade.io.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.WritableGroup;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndexWriter;
import io.jhdf.exceptions.HdfWritingException;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.DeflatePipelineFilter;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.object.message.Message;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.Deflater;

/**
 * A vector, a matrix or a stack of images, of any length. jHDF writes only arrays that are in
 * memory, and only when its file is closed. This compresses chunks into a spool file as values
 * come, and copies them across when jHDF asks.
 */
final class SpooledColumn extends WritableDatasetImpl {
  private static final int CHUNK = 1 << 16;
  private static final long NO_ADDRESS = -1;
  private static final int MIN_PAGE_BITS = 10;

  private final int elementBytes;
  private final int[] rowShape;
  private final int width;
  private final ChunkSpool spool;
  private final List<ChunkSpool.Piece> pieces = new ArrayList<>();
  private long[] values;
  private int chunkLength;
  private int held;
  private long length;

  private SpooledColumn(
      WritableGroup group,
      String name,
      Object sample,
      DatasetCreationOptions options,
      ChunkSpool spool,
      int[] rowShape) {
    super(sample, name, group, options);
    this.spool = spool;
    this.rowShape = rowShape;
    width = Arrays.stream(rowShape).reduce(1, Math::multiplyExact);
    chunkLength = Math.max(1, CHUNK / width) * width;
    values = new long[chunkLength];
    elementBytes = getDataType().getSize();
  }

  /**
   * Adds a column to {@code group}.
   *
   * @param type a NumPy type: "f4", "f8", or "i" or "u" and the bytes of a value
   * @param rowShape the dimensions after the first; none for a vector
   */
  static SpooledColumn add(
      WritableGroup group, ChunkSpool spool, String name, String type, int[] rowShape) {
    Object sample =
        switch (type) {
          case "i1", "u1" -> new byte[1];
          case "i2", "u2" -> new short[1];
          case "i4", "u4" -> new int[1];
          case "f4" -> new float[1];
          case "f8" -> new double[1];
          default -> new long[1];
        };
    SpooledColumn column =
        new SpooledColumn(
            group,
            name,
            sample,
            type.startsWith("u")
                ? DatasetCreationOptions.builder().unsigned().build()
                : DatasetCreationOptions.DEFAULT,
            spool,
            rowShape);
    group.putDataset(name, column);
    return column;
  }

  /** Appends a value, of which the column keeps the low bytes. A double comes as its bits. */
  void append(long value) throws IOException {
    values[held++] = value;
    if (held == values.length) {
      spoolChunk();
    }
  }

  /** Takes no more values, and frees their memory. */
  void finish() throws IOException {
    if (held > 0) {
      chunkLength = length == 0 ? held : chunkLength;
      spoolChunk();
    }
    values = new long[0];
  }

  private void spoolChunk() throws IOException {
    Arrays.fill(values, held, chunkLength, 0);
    pieces.add(spool.add(values, chunkLength, elementBytes));
    length += held;
    held = 0;
  }

  @Override
  public long write(HdfFileChannel file, long position) {
    try {
      finish();
      long dataAddress = position + header(position, NO_ADDRESS).remaining();
      long indexAddress = dataAddress + pieces.stream().mapToLong(ChunkSpool.Piece::bytes).sum();
      FileChannel out = file.getFileChannel();
      writeAt(out, header(position, indexAddress), position);
      out.position(dataAddress);
      for (ChunkSpool.Piece piece : pieces) {
        spool.copy(piece, out);
      }
      if (length > 0) {
        writeAt(out, index(dataAddress, indexAddress), indexAddress);
      }
      return out.position();
    } catch (IOException e) {
      throw new HdfWritingException("cannot write the column " + getName(), e);
    }
  }

  private static void writeAt(FileChannel out, ByteBuffer bytes, long position) throws IOException {
    out.position(position);
    while (bytes.hasRemaining()) {
      out.write(bytes);
    }
  }

  private ByteBuffer header(long position, long indexAddress) {
    List<Message> messages = new ArrayList<>();
    messages.add(DataTypeMessage.create(getDataType()));
    long[] shape = dimensions(length).toArray();
    Object sample =
        Array.newInstance(byte.class, IntStream.generate(() -> 1).limit(shape.length).toArray());
    messages.add(
        DataSpaceMessage.create(DataSpace.modifyDimensions(DataSpace.fromObject(sample), shape)));
    messages.add(FillValueMessage.NO_FILL);
    if (length == 0) {
      messages.add(ContiguousDataLayoutMessage.create(NO_ADDRESS, 0));
    } else {
      messages.add(
          FilterPipelineMessage.create(
              List.of(
                  new FilterInfo(ByteShuffleFilter.ID, "shuffle", false, new int[] {elementBytes}),
                  new FilterInfo(
                      DeflatePipelineFilter.ID,
                      "deflate",
                      false,
                      new int[] {Deflater.BEST_SPEED}))));
      messages.add(
          ChunkedDataLayoutMessageV4.createFixedArray(
              indexAddress,
              LongStream.concat(dimensions(chunkLength), LongStream.of(elementBytes))
                  .mapToInt(Math::toIntExact)
                  .toArray(),
              pageBits()));
    }
    return new ObjectHeader.ObjectHeaderV2(position, messages).toBuffer();
  }

  private LongStream dimensions(long count) {
    return LongStream.concat(LongStream.of(count / width), Arrays.stream(rowShape).asLongStream());
  }

  private ByteBuffer index(long dataAddress, long indexAddress) {
    List<Chunk> chunks = new ArrayList<>();
    long address = dataAddress;
    for (ChunkSpool.Piece piece : pieces) {
      int bytes = piece.bytes();
      chunks.add(new ChunkImpl(address, bytes, new long[] {(long) chunks.size() * chunkLength}));
      address += bytes;
    }
    return FixedArrayIndexWriter.createFixedArray(
        chunks, indexAddress, chunkLength * elementBytes, true, pageBits());
  }

  /** jHDF writes no paged index, so one page must hold every chunk. */
  private int pageBits() {
    return Math.max(MIN_PAGE_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(pieces.size()));
  }
}
