package org.saccade.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saccade.base.InputException;
import org.saccade.base.Require;
import org.saccade.io.BinaryInput;
import org.saccade.io.Faults;
import org.saccade.io.Limits;

/**
 * Where the chunks of a vector or matrix are. A vector counts as a matrix of one column.
 *
 * @param base what to add to a chunk's address
 * @param chunks by the row and column of their first element
 */
record ChunkIndex(
    String path,
    long rows,
    long columns,
    int chunkRows,
    int chunkColumns,
    int elementBytes,
    List<FilterInfo> filters,
    long base,
    Map<List<Long>, Chunk> chunks) {

  static ChunkIndex of(HdfFile hdf, String path) {
    ChunkedDatasetBase dataset = (ChunkedDatasetBase) hdf.getDatasetByPath(path);
    long[] shape = dataset.getDimensionsAsLong();
    int[] chunk = dataset.getChunkDimensions();
    Require.that(
        shape.length > 0
            && chunk.length == shape.length
            && IntStream.of(chunk).allMatch(n -> n > 0),
        "the chunks of " + Faults.quote(path) + " have no proper shape");
    boolean matrix = shape.length > 1;
    int elementBytes = dataset.getDataType().getSize();
    int elements =
        Limits.length("a chunk", (long) chunk[0] * (matrix ? chunk[1] : 1), Limits.BLOCK_BYTES);
    Limits.length("a chunk", (long) elements * elementBytes, Limits.BLOCK_BYTES);
    Map<List<Long>, Chunk> chunks = new HashMap<>();
    for (Chunk each : list(hdf, dataset)) {
      long[] at = each.getChunkOffset();
      chunks.put(List.of(at[0], matrix ? at[1] : 0), each);
    }
    ObjectHeader header = dataset.getHeader();
    return new ChunkIndex(
        path,
        shape[0],
        matrix ? shape[1] : 1,
        chunk[0],
        matrix ? chunk[1] : 1,
        elementBytes,
        header.hasMessageOfType(FilterPipelineMessage.class)
            ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
            : List.of(),
        hdf.getUserBlockSize(),
        chunks);
  }

  /**
   * jHDF shows its chunks only to subclasses. We need them, since its own reading unpacks without a
   * limit, and does not heed that a filter was skipped for a chunk that would not shrink.
   */
  private static Collection<Chunk> list(HdfFile hdf, ChunkedDatasetBase dataset) {
    HdfBackingStorage storage = hdf.getHdfBackingStorage();
    long address = dataset.getAddress();
    if (dataset instanceof ChunkedDatasetV3) {
      return new ChunkedDatasetV3(storage, address, "", hdf, dataset.getHeader()) {
        Collection<Chunk> all() {
          return getChunkLookup().values();
        }
      }.all();
    }
    return new ChunkedDatasetV4(storage, address, "", hdf, dataset.getHeader()) {
      Collection<Chunk> all() {
        return getChunkLookup().values();
      }
    }.all();
  }

  /** The elements of the chunk that starts at a row and a column. */
  byte[] read(BinaryInput in, long row, long column) throws IOException {
    Chunk chunk = chunks.get(List.of(row, column));
    if (chunk == null || chunk.getAddress() < 0) {
      throw new InputException(Faults.quote(path) + " was never written from row " + row + " on");
    }
    byte[] bytes =
        in.seek(base + chunk.getAddress()).bytes("a chunk", chunk.getSize(), Limits.BLOCK_BYTES);
    int size =
        Limits.length(
            "a compressed chunk",
            (long) chunkRows * chunkColumns * elementBytes,
            Limits.unpackedBytes(bytes.length));
    for (int i = filters.size() - 1; i >= 0; i--) {
      if (!chunk.getFilterMask().get(i)) {
        bytes = ChunkFilters.undo(filters.get(i), bytes, size, elementBytes);
      }
    }
    if (bytes.length != size) {
      throw in.fault("a chunk of " + Faults.quote(path) + " has the wrong length");
    }
    return bytes;
  }
}
