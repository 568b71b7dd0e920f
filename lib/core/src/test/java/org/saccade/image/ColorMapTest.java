package org.saccade.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ColorMapTest {
  @ParameterizedTest
  @EnumSource(names = {"VIRIDIS", "MAGMA", "GRAY"})
  void lightnessRises(ColorMap map) {
    assertThat(
            IntStream.rangeClosed(0, 40)
                .map(i -> map.rgb(i / 40.0))
                .mapToDouble(ColorMapTest::luminance)
                .toArray())
        .isSorted();
  }

  private static double luminance(int rgb) {
    return 0.2126 * Math.pow(rgb >> 16, 2.2)
        + 0.7152 * Math.pow((rgb >> 8) & 0xff, 2.2)
        + 0.0722 * Math.pow(rgb & 0xff, 2.2);
  }

  @Test
  void aPaintedImageSurvivesPng(@TempDir Path folder) throws IOException {
    FloatImage image = FloatImage.wrap(2, 2, new float[] {-5, 3, Float.NaN, 99});
    Path file = folder.resolve("image.png");
    Png.write(file, ColorMap.GRAY.paint(image, 2, 4));
    int[] read = ImageIO.read(file.toFile()).getRGB(0, 0, 2, 2, null, 0, 2);
    assertThat(Arrays.stream(read).map(argb -> argb & 0xffffff))
        .containsExactly(0, 0x808080, ColorMap.MISSING, 0xffffff);
  }
}
