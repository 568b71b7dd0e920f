package org.saccade.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.saccade.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "analyze",
    description = "Print a study's metrics as CSV, a row for each scan point.",
    sortOptions = false)
final class AnalyzeCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "STUDY_DIR",
      description = "A folder that simulate, or the original program, wrote.")
  private Path folder;

  @Mixin private AnalysisFlags flags = new AnalysisFlags();

  @Option(names = "--threads", paramLabel = "N", description = "Default: one a core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    out.print(flags.applyTo(Study.open(folder)).threads(threads).run().toCsv());
    out.flush();
  }
}
