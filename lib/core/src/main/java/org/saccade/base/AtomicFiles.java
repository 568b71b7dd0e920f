package org.saccade.base;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.file.PathUtils;

/** Writes files so that they appear only when whole, and a failure leaves the earlier one. */
public final class AtomicFiles {
  private static final String SUFFIX = ".partial";

  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

  /** What the exit removes. Writers still run then, and must neither finish nor renew it. */
  private static final Set<Path> ABANDONED = ConcurrentHashMap.newKeySet();

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(AtomicFiles::abandon));
    } catch (IllegalStateException exiting) {
      // The first write is itself part of the exit, which waits for it.
    }
  }

  /** Fills a temporary file. */
  @FunctionalInterface
  public interface Content {
    /**
     * Writes everything to {@code temporary}, a file that does not exist yet or an empty folder.
     */
    void writeTo(Path temporary) throws IOException;
  }

  private AtomicFiles() {}

  /** Has {@code content} write beside {@code file}, then moves the result. Makes its folder. */
  public static void write(Path file, Content content) {
    requireNoFolder(file);
    Path temporary = file.resolveSibling("." + UUID.randomUUID() + SUFFIX);
    try {
      requireWanted(file);
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      try {
        fill(temporary, content);
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      Interrupts.check();
      throw InputException.cannot("write", file, e);
    }
  }

  /** Has {@code content} fill a new folder, which appears only when whole. It replaces nothing. */
  public static void writeFolder(Path folder, Content content) {
    Path temporary =
        folder.toAbsolutePath().normalize().resolveSibling("." + UUID.randomUUID() + SUFFIX);
    try {
      Require.that(
          !Files.exists(folder)
              || (Files.isDirectory(folder) && PathUtils.isEmptyDirectory(folder)),
          folder + ": cannot write it: it is there already; name a new folder");
      Files.createDirectories(temporary);
      try {
        fill(temporary, content);
        Files.deleteIfExists(folder);
        Files.move(temporary, folder, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        if (Files.exists(temporary) && !ABANDONED.contains(temporary)) {
          PathUtils.deleteDirectory(temporary);
        }
      }
    } catch (IOException e) {
      Interrupts.check();
      throw InputException.cannot("write", folder, e);
    }
  }

  private static void fill(Path temporary, Content content) throws IOException {
    UNFINISHED.add(temporary);
    try {
      content.writeTo(temporary);
    } finally {
      synchronized (UNFINISHED) {
        UNFINISHED.remove(temporary);
      }
    }
    requireWanted(temporary);
  }

  private static void requireWanted(Path path) throws IOException {
    if (ABANDONED.stream().anyMatch(path::startsWith)) {
      throw new IOException("the program is ending");
    }
  }

  /** So that Ctrl-C leaves no hidden gigabytes. */
  private static void abandon() {
    synchronized (UNFINISHED) {
      ABANDONED.addAll(UNFINISHED);
    }
    for (Path temporary : ABANDONED) {
      // A file that was under way may land in a folder as it is being emptied.
      for (int tries = 0; tries < 3 && Files.exists(temporary); tries++) {
        FileUtils.deleteQuietly(temporary.toFile());
      }
    }
  }

  /**
   * Refuses now, before long work, a file that {@link #write} could not write. It leaves nothing.
   */
  public static void requireWritable(Path file) {
    requireNoFolder(file);
    Path folder = existing(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    try {
      // This fails on a file in the folder's place, as writing would.
      Files.createDirectories(folder.toRealPath());
      Files.delete(Files.createTempFile(folder, ".", SUFFIX));
    } catch (IOException e) {
      throw InputException.cannot("write", file, e);
    }
  }

  private static void requireNoFolder(Path file) {
    Require.that(!Files.isDirectory(file), file + ": cannot write it: it is a folder");
  }

  /** Refuses an output that is {@code kept} or lies in it, by whatever name. Neither need exist. */
  public static void requireOutside(Path output, Path kept) {
    try {
      Require.that(
          !real(output).startsWith(real(kept)),
          output + ": cannot write it: that would alter " + kept + "; name another place");
    } catch (IOException e) {
      throw InputException.cannot("write", output, e);
    }
  }

  /** Whether {@code output} is {@code kept}, by whatever name. Neither need exist. */
  public static boolean isSame(Path output, Path kept) {
    try {
      return real(output).equals(real(kept));
    } catch (IOException e) {
      throw InputException.cannot("write", output, e);
    }
  }

  private static Path real(Path path) throws IOException {
    Path whole = path.toAbsolutePath();
    Path known = existing(whole);
    return known.toRealPath().resolve(known.relativize(whole)).normalize();
  }

  /** An absolute path, or the nearest above it that exists. */
  private static Path existing(Path path) {
    Path parent = path.getParent();
    return parent == null || Files.exists(path) ? path : existing(parent);
  }

  /** Writes {@code text} as UTF-8. */
  public static void writeText(Path file, String text) {
    write(file, temporary -> Files.writeString(temporary, text));
  }

  /** Whether {@code file} is being written, or was left by a process that was killed. */
  public static boolean isTemporary(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.startsWith(".") && name.endsWith(SUFFIX);
  }
}
