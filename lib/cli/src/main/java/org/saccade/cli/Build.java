package org.saccade.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds the checkout for the launcher. The launcher runs this file as source, before anything is
 * compiled, so it uses nothing but the JDK. A distribution takes the same steps, but for Maven's.
 *
 * <p>Each build, and each set of modules, is copied to a folder of {@code .build} that is named for
 * its sources and never changes. A running kernel or job therefore outlives both a rebuild and
 * {@code mvn clean}.
 */
final class Build {
  static final boolean WINDOWS = File.separatorChar == '\\';
  private static final int KEPT_FOLDERS = 6;
  private static final Duration KEPT_FOR = Duration.ofDays(2);

  private final Path root;
  private final Path builds;
  private final boolean checkout;
  private final List<String> modules;

  /** A failure that one line explains. */
  static final class Failure extends RuntimeException {
    Failure(String message) {
      super(message);
    }
  }

  private Build(Path root, Path builds, String with) {
    this.root = root;
    this.builds = builds;
    this.checkout = Files.exists(root.resolve("pom.xml"));
    this.modules =
        Pattern.compile("[,\\s]+")
            .splitAsStream(with)
            .filter(name -> !name.isEmpty())
            .sorted()
            .distinct()
            .toList();
  }

  /** Takes Saccade's folder, the stamp to write, and the launcher's name for this Java. */
  public static void main(String[] args) throws InterruptedException, NoSuchAlgorithmException {
    stopChildrenOnExit();
    try {
      Path stamp = Path.of(args[1]);
      String with = System.getenv().getOrDefault("SACCADE_WITH", "");
      new Build(Path.of(args[0]), requireNonNull(stamp.getParent()), with).update(stamp, args[2]);
    } catch (Failure | IOException e) {
      System.err.println(
          "saccade: " + (e instanceof Failure ? e.getMessage() : "cannot build: " + e));
      System.exit(1);
    }
  }

  /** Makes sure that killing this process leaves none that it started. */
  static void stopChildrenOnExit() {
    Runnable stop =
        () ->
            ProcessHandle.current()
                .children()
                .forEach(
                    child -> {
                      child.destroy();
                      child.onExit().completeOnTimeout(child, 10, TimeUnit.SECONDS).join();
                    });
    Runtime.getRuntime().addShutdownHook(new Thread(stop));
  }

  private void update(Path stamp, String java)
      throws IOException, InterruptedException, NoSuchAlgorithmException {
    modules.forEach(this::requireModule);
    Files.createDirectories(builds);
    try (FileChannel lock =
        FileChannel.open(
            builds.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      if (lock.tryLock() == null) {
        System.err.println("saccade: waiting for another process's build");
        lock.lock();
      }
      // Written before the sources are read, so that an edit during the build is newer.
      Path next = Files.writeString(builds.resolve("stamp.partial"), "");
      FileTime started = Files.getLastModifiedTime(next);
      String library = fingerprint(Runtime.version().toString(), List.of("core", "cli"));
      String extras = fingerprint(library, modules);
      Path build = builds.resolve(library);
      Path optional = builds.resolve(extras);
      if (checkout && !(isComplete(build) && (modules.isEmpty() || isComplete(optional)))) {
        compile();
      }
      if (!isComplete(build)) {
        collectLibrary(build);
      }
      if (!isComplete(optional)) {
        collectModules(optional);
      }
      Files.setLastModifiedTime(build, started);
      Files.setLastModifiedTime(optional, started);
      removeOldBuilds();
      Files.write(next, List.of(library, extras, java));
      Files.setLastModifiedTime(next, started);
      Files.move(next, stamp, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private void requireModule(String module) {
    if (module.matches("[a-z]+")
        && Files.exists(root.resolve("lib/" + module + (checkout ? "/pom.xml" : "")))) {
      return;
    }
    throw new Failure(
        checkout
            ? "SACCADE_WITH names '" + module + "', which is no module under lib/"
            : "this distribution has no module '"
                + module
                + "'; docs/install.md says how to add one");
  }

  private static boolean isComplete(Path folder) {
    return Files.exists(folder.resolve("complete"));
  }

  private String fingerprint(String base, List<String> parts)
      throws IOException, NoSuchAlgorithmException {
    List<String> sources =
        new ArrayList<>(List.of("pom.xml", "configs", "data", "kernels/jvm.options"));
    for (String part : parts) {
      String folder = "lib/" + part;
      sources.addAll(
          checkout ? List.of(folder + "/pom.xml", folder + "/src/main") : List.of(folder));
    }
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    digest.update(base.getBytes(UTF_8));
    for (String source : sources) {
      for (Path file : tree(root.resolve(source))) {
        if (Files.isRegularFile(file)) {
          digest.update((root.relativize(file) + "\0" + Files.size(file)).getBytes(UTF_8));
          digest.update(Files.readAllBytes(file));
        }
      }
    }
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }

  private void compile() throws IOException, InterruptedException {
    if (!Files.exists(jdkTool("javac"))) {
      throw new Failure(
          "needs a JDK, but found only a runtime; install one (apt install default-jdk)");
    }
    List<String> command = maven(root);
    command.addAll(List.of("-Dmaven.test.skip", "package", "-am", "-pl", "lib/cli"));
    // Maven adds to these folders, but never removes what a pom or a source folder has lost.
    delete(root.resolve("lib/core/target/classes/org/saccade/bundled"));
    delete(root.resolve("lib/cli/target/lib"));
    for (String module : modules) {
      command.addAll(List.of("-P", module, "-pl", "lib/" + module));
      delete(root.resolve("lib/" + module + "/target/lib"));
    }
    Path log = builds.resolve("maven.log");
    if (!runQuietly("building", process(root, command), log)) {
      new String(Files.readAllBytes(log), UTF_8)
          .lines()
          .filter(line -> line.contains("ERROR"))
          .limit(12)
          .forEach(System.err::println);
      throw new Failure("the build failed; Maven's whole output is in " + log);
    }
  }

  /** The start of a Maven command, after a check that there is a Maven that will do. */
  static List<String> maven(Path root) throws InterruptedException {
    String mvn = WINDOWS ? "mvn.cmd" : "mvn";
    Matcher version =
        Pattern.compile("Apache Maven (\\d+)\\.(\\d+)\\.(\\d+)")
            .matcher(output(process(root, List.of(mvn, "-B", "-v"))));
    if (!version.find()
        || Arrays.compare(
                IntStream.of(1, 2, 3).map(i -> Integer.parseInt(version.group(i))).toArray(),
                new int[] {3, 6, 3})
            < 0) {
      throw new Failure(
          "needs Maven 3.6.3 or later; install it (apt install maven, brew install maven)");
    }
    return new ArrayList<>(List.of(mvn, "-B", "-ntp"));
  }

  /** A process that runs in {@code folder}, and uses this JDK. */
  static ProcessBuilder process(Path folder, List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return builder;
  }

  /** What a process prints; nothing if it cannot start or if it fails. */
  static String output(ProcessBuilder builder) throws InterruptedException {
    try {
      Process process = builder.redirectErrorStream(true).start();
      String text = new String(process.getInputStream().readAllBytes(), UTF_8);
      return process.waitFor() == 0 ? text : "";
    } catch (IOException e) {
      return "";
    }
  }

  /** Runs a process into a log, with a dot every two seconds, and says whether it succeeded. */
  static boolean runQuietly(String doing, ProcessBuilder builder, Path log)
      throws IOException, InterruptedException {
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    System.err.print("saccade: " + doing + " ");
    while (!process.waitFor(2, TimeUnit.SECONDS)) {
      System.err.print('.');
    }
    System.err.println(process.exitValue() == 0 ? " done" : " failed");
    return process.exitValue() == 0;
  }

  private void collectLibrary(Path build) throws IOException, InterruptedException {
    delete(build);
    copyJars(jarsOf("cli"), build);
    copyJars(jarsOf("cli").resolve("lib"), build.resolve("lib"));
    // An archive of the classes that commands and kernels load. Without it they only start slower.
    output(
        process(
            root,
            List.of(
                jdkTool("java").toString(),
                "@kernels/jvm.options",
                "-XX:TieredStopAtLevel=1",
                "-XX:ArchiveClassesAtExit=" + build.resolve("classes.jsa"),
                "-cp",
                build.resolve("saccade.jar").toString(),
                "org.saccade.cli.WarmUp")));
    Files.createFile(build.resolve("complete"));
  }

  private void collectModules(Path optional) throws IOException {
    delete(optional);
    Files.createDirectories(optional);
    for (String module : modules) {
      copyJars(jarsOf(module), optional);
      copyJars(jarsOf(module).resolve("lib"), optional);
    }
    Files.createFile(optional.resolve("complete"));
  }

  /** The folder of a module's own jar, which has those of its libraries in {@code lib}. */
  private Path jarsOf(String module) {
    return root.resolve("lib/" + module + (checkout ? "/target" : ""));
  }

  private static Path jdkTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", WINDOWS ? name + ".exe" : name);
  }

  private static void copyJars(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (var jars = Files.newDirectoryStream(from, "*.jar")) {
      for (Path jar : jars) {
        if (!jar.toString().matches(".*-(sources|javadoc)\\.jar")) {
          Files.copy(jar, to.resolve(jar.getFileName()), StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  private void removeOldBuilds() throws IOException {
    long limit = Instant.now().minus(KEPT_FOR).toEpochMilli();
    try (Stream<Path> all = Files.list(builds)) {
      Comparator<Path> byAge = Comparator.comparingLong(path -> -path.toFile().lastModified());
      for (Path old : all.filter(Files::isDirectory).sorted(byAge).skip(KEPT_FOLDERS).toList()) {
        if (old.toFile().lastModified() < limit) {
          delete(old);
        }
      }
    }
  }

  private static void delete(Path folder) throws IOException {
    List<Path> paths = tree(folder);
    for (int i = paths.size() - 1; i >= 0; i--) {
      Files.delete(paths.get(i));
    }
  }

  private static List<Path> tree(Path top) throws IOException {
    if (!Files.exists(top)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(top)) {
      return paths.sorted().toList();
    }
  }
}
