package org.saccade.cli;

import java.nio.file.Path;
import org.saccade.io.Recordings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Write a recording in another format.")
final class ConvertCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "IN", description = "A recording in any format.")
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The new file. Its extension names the format.")
  private Path out;

  @Mixin private ReadFlags input;

  @Mixin private WriteFlags output;

  @Override
  public void run() {
    Recordings.write(input.open(in), out, output.options());
  }
}
