package org.saccade.media;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.Loader;

/** The ffmpeg program that comes with the bindings, which writes files that our code has not. */
final class FfmpegProgram {
  private static final String PROGRAM = Loader.load(org.bytedeco.ffmpeg.ffmpeg.class);

  private FfmpegProgram() {}

  /** Runs it in {@code folder}, and gives the file that the last argument names. */
  static Path run(Path folder, String arguments) {
    List<String> command = new ArrayList<>(List.of(PROGRAM, "-nostdin", "-v", "error"));
    command.addAll(List.of(arguments.split(" ")));
    try {
      Process process =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
      String said = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(said).isZero();
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
    return folder.resolve(command.get(command.size() - 1));
  }
}
