package org.saccade.cli;

import java.nio.file.Path;
import org.saccade.io.RecordingInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "info", description = "Show the format, size and totals of a recording.")
final class InfoCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A recording in any format.")
  private Path file;

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Mixin private ReadFlags input;

  @Override
  public void run() {
    RecordingInfo info = input.open(file).info();
    spec.commandLine().getOut().println(json ? info.toJson() : info.toString());
  }
}
