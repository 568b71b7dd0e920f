package org.saccade;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Java refuses a simple name that two imported packages have, so a cell could not use it. */
class NotebookNamesTest {
  /** What JJava and JShell import by themselves. */
  private static final List<String> BUILT_IN =
      List.of(
          "java.lang.*",
          "java.io.*",
          "java.math.*",
          "java.net.*",
          "java.nio.file.*",
          "java.time.*",
          "java.util.*",
          "java.util.concurrent.*",
          "java.util.function.*",
          "java.util.prefs.*",
          "java.util.regex.*",
          "java.util.stream.*");

  @Test
  void noNameIsAmbiguous() throws Exception {
    assertThat(ambiguous(imports()))
        .as("rename one, hide one, or import the wanted one by name in kernels/imports.jsh")
        .isEmpty();
  }

  @Test
  void aClashIsFoundUnlessOneIsImportedByName() throws Exception {
    List<String> imports = new ArrayList<>(List.of("org.saccade.events.*", "java.awt.*"));
    assertThat(ambiguous(imports)).containsOnlyKeys("Label");
    imports.add("org.saccade.events.Label");
    assertThat(ambiguous(imports)).isEmpty();
  }

  private static List<String> imports() throws IOException {
    List<String> imports = new ArrayList<>(BUILT_IN);
    for (String line : Files.readAllLines(Reference.checkout().resolve("kernels/imports.jsh"))) {
      if (line.startsWith("import ") && !line.startsWith("import static ")) {
        imports.add(line.substring("import ".length(), line.indexOf(';')));
      }
    }
    assertThat(imports).contains("org.saccade.events.*");
    return imports;
  }

  private static Map<String, Set<String>> ambiguous(List<String> imports) throws Exception {
    Map<String, Set<String>> packages = new TreeMap<>();
    try (JavaFileManager files =
        ToolProvider.getSystemJavaCompiler().getStandardFileManager(null, null, null)) {
      for (String wildcard : imports.stream().filter(name -> name.endsWith(".*")).toList()) {
        String name = wildcard.substring(0, wildcard.length() - 2);
        for (String simple : publicClasses(files, name)) {
          packages.computeIfAbsent(simple, unused -> new TreeSet<>()).add(name);
        }
      }
    }
    imports.forEach(name -> packages.remove(name.substring(name.lastIndexOf('.') + 1)));
    packages.values().removeIf(owners -> owners.size() < 2);
    return packages;
  }

  private static List<String> publicClasses(JavaFileManager files, String name) throws Exception {
    var location =
        name.startsWith("java.")
            ? StandardLocation.PLATFORM_CLASS_PATH
            : StandardLocation.CLASS_PATH;
    List<String> found = new ArrayList<>();
    for (var file : files.list(location, name, Set.of(JavaFileObject.Kind.CLASS), false)) {
      String binary = files.inferBinaryName(location, file);
      String testSource = "lib/core/src/test/java/" + binary.replace('.', '/') + ".java";
      if (!binary.contains("$") && !Files.exists(Reference.checkout().resolve(testSource))) {
        Class<?> type = Class.forName(binary, false, NotebookNamesTest.class.getClassLoader());
        if (Modifier.isPublic(type.getModifiers())) {
          found.add(type.getSimpleName());
        }
      }
    }
    assertThat(found).as("the public classes of " + name).isNotEmpty();
    return found;
  }
}
