package org.saccade.io.ros;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.saccade.base.InputException;
import org.saccade.base.Interrupts;
import org.saccade.io.CutShort;
import org.saccade.io.Head;

/** A way to keep a bag's messages on disk. It holds nothing open. */
interface Storage {
  /** One pass over messages, in the order in which they are stored. */
  interface Pass extends Closeable {
    /** The next message; null after the last. May end in {@link CutShort}. */
    @Nullable Message next() throws IOException;
  }

  /** Starts a pass over the messages of the {@code wanted} channels. */
  Pass open(Predicate<Channel> wanted) throws IOException;

  /** How many messages each channel has, as the file's index says; empty without a sound one. */
  Optional<Map<Channel, Long>> index();

  /** How many messages each channel has, before any cut. */
  default Map<Channel, Long> counts() throws IOException {
    if (index().isPresent()) {
      return index().get();
    }
    Map<Channel, Long> counts = new LinkedHashMap<>();
    try {
      forEach(channel -> true, message -> counts.merge(message.channel(), 1L, Long::sum));
    } catch (CutShort cut) {
      if (counts.isEmpty()) {
        throw cut;
      }
    }
    return counts;
  }

  /** Hands each message of the {@code wanted} channels to {@code sink}. */
  default void forEach(Predicate<Channel> wanted, Consumer<Message> sink) throws IOException {
    try (Pass pass = open(wanted)) {
      for (Message message = pass.next(); message != null; message = pass.next()) {
        Interrupts.check();
        sink.accept(message);
      }
    }
  }

  /** The storage of a file or folder, by its content. */
  static Storage of(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      return new FolderStorage(path);
    }
    if (Head.of(path).startsWith(FolderStorage.METADATA)) {
      return new FolderStorage(path.resolveSibling("."));
    }
    return ofFile(path);
  }

  /** The storage of a file that holds messages itself. */
  static Storage ofFile(Path file) throws IOException {
    Head head = Head.of(file);
    if (head.startsWith(Ros1Record.MAGIC)) {
      return new Ros1Storage(file);
    }
    if (head.startsWith(McapStorage.MAGIC)) {
      return new McapStorage(file);
    }
    if (head.startsWith(SqliteFile.MAGIC)) {
      return new SqliteStorage(file);
    }
    throw new InputException("it does not start as a ROS 1 bag (version 2.0), MCAP or SQLite does");
  }
}
