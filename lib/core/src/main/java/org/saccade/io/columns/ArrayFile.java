package org.saccade.io.columns;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.saccade.base.InputException;
import org.saccade.events.SensorSize;
import org.saccade.io.Choices;
import org.saccade.io.Faults;
import org.saccade.io.Limits;
import org.saccade.io.ReadOptions;
import org.saccade.io.Source;
import org.saccade.io.TimeScale;

/**
 * A file of named arrays, among which the events are to be found: as vectors called t, x, y and p
 * in one group, as an array with such fields, or as a matrix.
 */
public final class ArrayFile {
  /** The most arrays that are looked at. */
  public static final int MAX_ARRAYS = 10_000;

  private final Path file;
  private final List<StoredArray> arrays;
  private final ReadOptions options;
  private final String chosen;
  private final List<Records> table;

  /** Finds the events among {@code arrays}. */
  public ArrayFile(Path file, List<StoredArray> arrays, ReadOptions options) {
    this.file = file;
    this.arrays = arrays;
    this.options = options;
    Map.Entry<String, List<Records>> choice =
        Choices.pick(
            file,
            candidates().entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, e -> e, (a, b) -> a, TreeMap::new)),
            options);
    this.chosen = choice.getKey();
    this.table = choice.getValue();
  }

  private Map<String, List<Records>> candidates() {
    Map<String, List<Records>> groups = new HashMap<>();
    Map<String, List<Records>> matrices = new HashMap<>();
    for (StoredArray array : arrays) {
      if (!array.isVector()) {
        if (array.fields().size() <= 5
            || Role.complete(roles(array.parts()))
            || options.columns() != null) {
          matrices.put(array.path(), array.parts());
        }
      } else if (Role.named(array.name()) != Role.IGNORED) {
        groups
            .computeIfAbsent(array.group(), group -> new ArrayList<>())
            .add(array.parts().get(0).named(array.name()));
      } else if (arrays.size() == 1 || array.name().equals("events")) {
        array.asOneRow().ifPresent(row -> matrices.put(row.path(), row.parts()));
      }
    }
    // A dataset's "label" is often the class of the whole recording.
    groups.values().forEach(parts -> parts.removeIf(part -> isStrayLabel(part, parts)));
    groups.values().removeIf(parts -> !Role.complete(roles(parts)));
    // Poses and calibrations are matrices too, so names count where they say anything.
    Predicate<Map.Entry<String, List<Records>>> evident =
        matrix ->
            matrix.getKey().matches("(?i).*(events?|evs)[^/]*")
                || Role.complete(roles(matrix.getValue()));
    if (options.topic() == null
        && (!groups.isEmpty() || matrices.entrySet().stream().anyMatch(evident))) {
      matrices.entrySet().removeIf(evident.negate());
    }
    groups.putAll(matrices);
    if (groups.isEmpty()) {
      throw new InputException(
          "it holds neither arrays called t, x, y and p nor a matrix of 4 or 5 columns"
              + (arrays.isEmpty()
                  ? ""
                  : "; it has "
                      + Faults.quote(
                          arrays.stream()
                              .map(StoredArray::path)
                              .collect(Collectors.joining(", ")))));
    }
    return groups;
  }

  private static boolean isStrayLabel(Records part, List<Records> group) {
    return roles(List.of(part)).contains(Role.LABEL)
        && group.stream().anyMatch(other -> other.count() != part.count());
  }

  private static List<Role> roles(List<Records> parts) {
    return parts.stream()
        .flatMap(part -> part.fields().stream())
        .map(field -> Role.named(field.name()))
        .toList();
  }

  /** The path of the group or array that holds the events. */
  public String path() {
    return chosen;
  }

  /** The columns of the events. Those of a matrix have no names. */
  public List<Records.Field> fields() {
    return table.stream().flatMap(part -> part.fields().stream()).toList();
  }

  /** The scalar called {@code name} beside the events, or else at the top of the file. */
  public OptionalLong scalar(String name) throws IOException {
    for (String path : List.of(chosen + "/" + name, name)) {
      for (StoredArray array : arrays) {
        long[] values = array.path().equals(path) ? array.values() : new long[0];
        if (values.length == 1) {
          return OptionalLong.of(values[0]);
        }
      }
    }
    return OptionalLong.empty();
  }

  /** The events, with the size that scalars called width and height give. */
  public Source source() throws IOException {
    return source(Optional.empty(), options.columns());
  }

  /** The same, where the kind of file fixes the unit or the order unless options say otherwise. */
  public Source source(Optional<TimeScale> unit, @Nullable String columns) throws IOException {
    ReadOptions settled =
        columns == null || options.columns() != null ? options : options.withColumns(columns);
    OptionalLong width = scalar("width");
    OptionalLong height = scalar("height");
    Optional<SensorSize> sensor = Optional.empty();
    if (width.isPresent() && height.isPresent()) {
      sensor =
          Optional.of(
              new SensorSize(
                  Limits.length("the sensor's width", width.getAsLong(), SensorSize.MAX_SIDE),
                  Limits.length("the sensor's height", height.getAsLong(), SensorSize.MAX_SIDE)));
    }
    return new TableSource(
        file,
        table,
        TableSource.layout(file, table, unit, settled),
        scalar("t_offset").orElse(0),
        sensor);
  }
}
