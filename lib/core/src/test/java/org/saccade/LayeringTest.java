package org.saccade;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LayeringTest {
  /** Lowest first. The empty name is the root package. */
  private static final List<Set<String>> ROWS =
      List.of(
          Set.of("base"),
          Set.of("events", "image", "geometry"),
          Set.of("sensor", "scene", "process", "world"),
          Set.of("metrics", "io"),
          Set.of("calibration"),
          Set.of("flight"),
          Set.of("study", "plot"),
          Set.of("notebook"),
          Set.of(""));

  @Test
  void aPackageImportsOnlyFromLowerRows() {
    List<String> faults = new ArrayList<>();
    var classes =
        new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.saccade");
    for (JavaClass origin : classes) {
      int row = row(origin);
      for (var dependency : origin.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (target.getPackageName().startsWith("org.saccade")
            && !top(target).equals(top(origin))
            && row(target) >= row) {
          faults.add(dependency.getDescription());
        }
      }
    }
    assertThat(classes).isNotEmpty();
    assertThat(faults).isEmpty();
  }

  private static String top(JavaClass type) {
    return type.getPackageName().replaceFirst("^org\\.saccade\\.?([^.]*).*", "$1");
  }

  private static int row(JavaClass type) {
    return IntStream.range(0, ROWS.size())
        .filter(row -> ROWS.get(row).contains(top(type)))
        .findFirst()
        .orElseThrow(() -> new AssertionError(type.getName() + " is in no row"));
  }
}
