package org.saccade.io.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.saccade.base.AtomicFiles;
import org.saccade.base.Require;
import org.saccade.io.Faults;
import org.saccade.io.NumberArray;

/** An HDF5 file of many groups of arrays, which is written and read a group at a time. */
public final class ArrayGroups {
  private final Hdf5Writer writer;
  private WritableGroup group;

  private ArrayGroups(Hdf5Writer writer) {
    this.writer = writer;
    group = writer.root;
  }

  /** Writes the file that {@code content} fills. It appears only when whole. */
  public static void write(Path file, Consumer<ArrayGroups> content) {
    AtomicFiles.write(
        file,
        temporary ->
            Hdf5Writer.write(temporary, writer -> content.accept(new ArrayGroups(writer))));
  }

  /** Starts a group under the root, to which what follows is added. */
  public void group(String name) {
    group = writer.root.putGroup(name);
  }

  /** Adds an attribute: a number or a text. */
  public void attribute(String name, Object value) {
    group.putAttribute(name, value);
  }

  /** Adds a dataset of one number or text. */
  public void scalar(String name, Object value) {
    group.putDataset(name, value);
  }

  /** Adds a compressed array of float32, or if {@code precise} of float64. */
  public void array(String name, NumberArray array, boolean precise) {
    int[] shape = array.shape();
    SpooledColumn column =
        writer.matrix(
            group, name, precise ? "f8" : "f4", Arrays.copyOfRange(shape, 1, shape.length));
    try {
      for (int i = 0; i < array.size(); i++) {
        double value = array.get(i);
        column.append(
            precise ? Double.doubleToLongBits(value) : Float.floatToIntBits((float) value));
      }
      column.finish();
    } catch (IOException e) {
      throw new HdfException("cannot write " + name, e);
    }
  }

  /** The names of the groups under the root, sorted. */
  public static List<String> groups(Path file) {
    return open(
        file,
        hdf ->
            hdf.getChildren().values().stream()
                .filter(Group.class::isInstance)
                .map(Node::getName)
                .sorted()
                .toList());
  }

  /** The attributes of the root that are one number. */
  public static Map<String, Double> attributes(Path file) {
    return open(
        file,
        hdf -> {
          Map<String, Double> numbers = new HashMap<>();
          hdf.getAttributes()
              .forEach(
                  (name, attribute) -> {
                    if (attribute.isScalar() && attribute.getData() instanceof Number number) {
                      numbers.put(name, number.doubleValue());
                    }
                  });
          return numbers;
        });
  }

  /** Those of the datasets {@code names} that a group has, in memory. */
  public static Map<String, NumberArray> read(Path file, String group, List<String> names) {
    return open(
        file,
        hdf -> {
          Map<String, NumberArray> arrays = new HashMap<>();
          for (String name : names) {
            if (((Group) hdf.getChild(group)).getChild(name) instanceof Dataset dataset) {
              arrays.put(name, load(dataset));
            }
          }
          return arrays;
        });
  }

  private static NumberArray load(Dataset dataset) {
    long[] shape = dataset.getDimensionsAsLong();
    if (NumberArray.checkedSize(shape) == 0) {
      return NumberArray.of(i -> 0, shape);
    }
    Class<?> type = dataset.getJavaType();
    Require.that(
        (type.isPrimitive() && type != boolean.class) || Number.class.isAssignableFrom(type),
        dataset.getPath() + " does not hold numbers");
    Object values = dataset.isScalar() ? dataset.getData() : dataset.getDataFlat();
    if (values instanceof Number number) {
      return NumberArray.of(i -> number.doubleValue());
    }
    if (values instanceof Number[] numbers) {
      return NumberArray.of(i -> numbers[i].doubleValue(), shape);
    }
    return NumberArray.of(
        values instanceof float[] floats ? i -> floats[i] : i -> Array.getDouble(values, i), shape);
  }

  private static <T> T open(Path file, Hdf5Files.Work<T> work) {
    return Faults.reading(file, () -> Hdf5Files.read(file, work));
  }
}
