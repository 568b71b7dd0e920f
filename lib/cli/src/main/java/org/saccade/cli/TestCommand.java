package org.saccade.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "test",
    description = "Run every check and test.",
    modelTransformer = PassOptions.class)
final class TestCommand implements Callable<Integer> {
  private enum Part {
    JAVA,
    LINT,
    PYTEST
  }

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Some of java, lint and pytest.")
  private List<Part> parts = List.of(Part.values());

  @Parameters(paramLabel = "ARGUMENT", description = "For pytest, such as -k notebooks.")
  private List<String> pytestArguments = List.of();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Python python = Python.with("kernels/requirements.txt", "tests/requirements.txt");
    Map<String, ProcessBuilder> steps = new LinkedHashMap<>();
    if (parts.contains(Part.LINT)) {
      steps.put("ruff format", python.process(List.of("-m", "ruff", "format", "--check")));
      steps.put("ruff check", python.process(List.of("-m", "ruff", "check")));
      steps.put("mypy", python.process(List.of("-m", "mypy")));
      steps.put(
          "shellcheck",
          Build.process(
              Home.folder(),
              List.of(python.program("shellcheck").toString(), "saccade", ".ci/run")));
    }
    if (parts.contains(Part.JAVA)) {
      List<String> maven = Build.maven(Home.folder());
      maven.addAll(List.of("-Pchecks,media,spark", "clean", "verify"));
      steps.put("Maven", Build.process(Home.folder(), maven));
    }
    if (parts.contains(Part.PYTEST)) {
      steps.put(
          "pytest",
          python.process(
              Stream.concat(Stream.of("-m", "pytest"), pytestArguments.stream()).toList()));
    }
    List<String> failed = new ArrayList<>();
    for (var step : steps.entrySet()) {
      System.err.println("saccade: " + step.getKey());
      if (step.getValue().inheritIO().start().waitFor() != 0) {
        failed.add(step.getKey());
      }
    }
    System.err.println(
        failed.isEmpty() ? "saccade: all passed" : "saccade: failed: " + String.join(", ", failed));
    return failed.isEmpty() ? 0 : 1;
  }
}
