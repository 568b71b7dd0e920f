package org.saccade.io.ros;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saccade.base.InputException;
import org.saccade.base.Require;
import org.saccade.io.CutShort;
import org.saccade.io.Faults;

/** A ROS 2 bag's folder: its files one after another, in the order of their numbers. */
final class FolderStorage implements Storage {
  /** How a folder's metadata.yaml starts. It is not needed, and a killed recorder leaves none. */
  static final String METADATA = "rosbag2_bagfile_information:";

  private static final Pattern PART = Pattern.compile("([^.].*?)(_\\d+)?\\.(mcap|db3)(\\.zstd)?");

  private final List<Storage> parts = new ArrayList<>();

  FolderStorage(Path folder) throws IOException {
    List<String> names = names(folder);
    Require.that(!names.isEmpty(), "this folder is not a ROS 2 bag: it has no .mcap or .db3 file");
    List<String> plain =
        names.stream().map(name -> name.replaceFirst("\\.zstd$", "")).distinct().toList();
    Require.that(
        plain.stream().map(name -> PART.matcher(name).replaceFirst("$1.$3")).distinct().count()
            == 1,
        "this folder holds several bags; name one of their files");
    for (String name : plain) {
      if (!names.contains(name)) {
        throw new InputException(
            Faults.quote(name + ".zstd") + " is compressed as a whole; unpack it with zstd -d");
      }
      Path file = folder.resolve(name);
      parts.add(Faults.reading(file, () -> Storage.ofFile(file)));
    }
  }

  /** The names of the bag's files. The shorter comes first, so that _9 comes before _10. */
  static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> String.valueOf(file.getFileName()))
          .filter(PART.asMatchPredicate())
          .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
          .toList();
    }
  }

  @Override
  public Optional<Map<Channel, Long>> index() {
    return Optional.empty();
  }

  @Override
  public Map<Channel, Long> counts() throws IOException {
    Map<Channel, Long> counts = new LinkedHashMap<>();
    for (Storage part : parts) {
      try {
        part.counts().forEach((channel, count) -> counts.merge(channel, count, Long::sum));
      } catch (CutShort cut) {
        if (counts.isEmpty()) {
          throw cut;
        }
      }
    }
    return counts;
  }

  @Override
  public Pass open(Predicate<Channel> wanted) throws IOException {
    Iterator<Storage> rest = parts.iterator();
    Pass first = rest.next().open(wanted);
    return new Pass() {
      private Pass part = first;

      @Override
      public @Nullable Message next() throws IOException {
        Message message = part.next();
        while (message == null && rest.hasNext()) {
          part.close();
          part = rest.next().open(wanted);
          message = part.next();
        }
        return message;
      }

      @Override
      public void close() throws IOException {
        part.close();
      }
    };
  }
}
