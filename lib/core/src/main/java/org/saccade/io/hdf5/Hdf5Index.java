package org.saccade.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.saccade.io.columns.ArrayFile;
import org.saccade.io.columns.NumberType;
import org.saccade.io.columns.Records;
import org.saccade.io.columns.StoredArray;

/** Lists the numeric arrays of an HDF5 file without loading them. Links are not followed. */
final class Hdf5Index {
  private final Path file;
  private final HdfFile hdf;
  private final boolean matlab;

  /** {@code matlab}: whether the user sees each shape the other way round. */
  Hdf5Index(Path file, HdfFile hdf, boolean matlab) {
    this.file = file;
    this.hdf = hdf;
    this.matlab = matlab;
  }

  /** The datasets, and the root attributes width and height as scalars. */
  List<StoredArray> arrays(boolean everywhere) {
    List<StoredArray> arrays = new ArrayList<>();
    for (String name : List.of("width", "height")) {
      if (attribute(name).orElse(null) instanceof Number value) {
        byte[] bytes = ByteBuffer.allocate(Long.BYTES).putLong(value.longValue()).array();
        NumberType type = new NumberType('i', Long.BYTES, ByteOrder.BIG_ENDIAN);
        StoredArray.of(name, type, new long[0], () -> new ByteArrayInputStream(bytes), false)
            .ifPresent(arrays::add);
      }
    }
    Deque<Group> groups = new ArrayDeque<>(List.of(hdf));
    Set<Long> seen = new HashSet<>();
    while (!groups.isEmpty() && arrays.size() < ArrayFile.MAX_ARRAYS) {
      Map<String, Node> children = groups.remove().getChildren();
      // The groups beside "events" may hold thousands of images.
      boolean found = !everywhere && children.containsKey("events");
      for (Node child : new TreeMap<>(children).values()) {
        if (child instanceof Dataset dataset) {
          array(dataset).ifPresent(arrays::add);
        } else if (child instanceof Group group
            && (!found || group.getName().equals("events"))
            && seen.add(group.getAddress())) {
          groups.add(group);
        }
      }
    }
    return arrays;
  }

  /** A root attribute that is one number or string. */
  Optional<Object> attribute(String name) {
    Attribute attribute = hdf.getAttribute(name);
    return attribute != null && attribute.isScalar() && attribute.getSizeInBytes() < 256
        ? Optional.ofNullable(attribute.getData())
        : Optional.empty();
  }

  private Optional<StoredArray> array(Dataset dataset) {
    String path = dataset.getPath().substring(1);
    long[] shape = dataset.getDimensionsAsLong();
    DataType stored = dataset.getDataType();
    if (stored instanceof CompoundDataType compound && shape.length == 1) {
      List<Records.Field> fields = new ArrayList<>();
      for (CompoundDataType.CompoundDataMember member : compound.getMembers()) {
        type(member.getDataType())
            .ifPresent(
                type -> fields.add(new Records.Field(member.getName(), type, member.getOffset())));
      }
      return fields.size() < 4 || stored.getSize() > Records.MAX_RECORD_BYTES
          ? Optional.empty()
          : Optional.of(
              new StoredArray(
                  path, List.of(new Records(fields, stored.getSize(), shape[0], all(dataset)))));
    }
    return type(stored)
        .filter(type -> shape.length <= 2)
        .flatMap(
            type ->
                dataset instanceof ChunkedDataset
                    ? StoredArray.of(
                        path,
                        type,
                        shape,
                        all(dataset),
                        row -> chunks(dataset.getPath(), row),
                        matlab)
                    : StoredArray.of(path, type, shape, all(dataset), matlab));
  }

  private Records.Opener all(Dataset dataset) {
    long[] shape = dataset.getDimensionsAsLong();
    if (dataset instanceof ChunkedDataset) {
      return chunks(
          dataset.getPath(), shape.length == 2 && shape[0] == 1 ? 0 : ChunkStream.ALL_ROWS);
    }
    if (dataset instanceof ContiguousDataset contiguous) {
      long address = contiguous.getDataAddress();
      Records.Opener whole = () -> Files.newInputStream(file);
      return address < 0
          ? InputStream::nullInputStream
          : whole.after(hdf.getUserBlockSize() + address);
    }
    ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer().duplicate();
    byte[] bytes = new byte[compact.remaining()];
    compact.get(bytes);
    return () -> new ByteArrayInputStream(bytes);
  }

  private Records.Opener chunks(String path, int row) {
    return () ->
        new ChunkStream(file, Hdf5Files.read(file, open -> ChunkIndex.of(open, path)), row);
  }

  private static Optional<NumberType> type(DataType type) {
    if (type instanceof FixedPoint whole) {
      return NumberType.of(whole.isSigned() ? 'i' : 'u', whole.getSize(), whole.getByteOrder());
    }
    if (type instanceof FloatingPoint real) {
      return NumberType.of('f', real.getSize(), real.getByteOrder());
    }
    // h5py stores a bool as an enumeration.
    return type instanceof EnumDataType names ? type(names.getBaseType()) : Optional.empty();
  }
}
