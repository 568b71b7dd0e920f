package org.saccade.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saccade.base.InputException;
import org.saccade.image.ColorPlanes;
import org.saccade.image.Frame;
import org.saccade.io.frames.FrameSources;

class ExrTest {
  @TempDir Path folder;

  /** Two rows of one pixel: the planes G, B and R. */
  private Path written(String pixels, String options) throws IOException {
    ByteBuffer raw = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
    raw.asFloatBuffer().put(new float[] {0.25f, 1000, 0.5f, 0, -1, 3});
    Files.write(folder.resolve("raw"), raw.array());
    return FfmpegProgram.run(
        folder,
        "-f rawvideo -pix_fmt "
            + pixels
            + " -s 1x2 -i raw -vf setsar=1 -frames 1 "
            + options
            + " a.exr");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-format half -compression zip16", "-format float -compression rle"})
  void floatsAreAsStored(String options) throws IOException {
    Frame frame = FrameSources.image(written("gbrpf32le", options));
    ColorPlanes color = frame.color().orElseThrow();
    assertThat(color.green()).containsExactly(0.25f, 1000);
    assertThat(color.blue()).containsExactly(0.5f, 0);
    assertThat(color.red()).containsExactly(-1, 3);
    assertThat(frame.depth()).isEmpty();
  }

  @Test
  void oneChannelIsGrey() throws IOException {
    assertThat(FrameSources.image(written("grayf32le", "-format float")).pixels())
        .containsExactly(0.25f, 1000);
  }

  @Test
  void aFileThatIsCutAnywhereIsRefusedByName() throws IOException {
    Path file = written("gbrpf32le", "-format float");
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> FrameSources.image(file))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("a.exr");
    }
  }
}
