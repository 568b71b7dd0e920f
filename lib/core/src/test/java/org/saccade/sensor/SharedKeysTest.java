package org.saccade.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saccade.Saccade.emulate;
import static org.saccade.Saccade.frames;
import static org.saccade.Saccade.model;
import static org.saccade.Saccade.ms;
import static org.saccade.Saccade.seconds;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saccade.image.FrameSource;

class SharedKeysTest {
  @ParameterizedTest
  @ValueSource(strings = {"ideal", "v2e", "physical"})
  void oneCallSetsBothThresholds(String name) {
    Emulator model = model(name).withoutNoise().withThreshold(0.3);
    for (int sign : new int[] {1, -1}) {
      FrameSource ramp = frames(1, 1, seconds(1), 200, (x, y, t) -> 0.35 * Math.exp(sign * t));
      assertThat(emulate(ramp, model).size()).isEqualTo(3);
      assertThat(emulate(ramp, model.withRefractory(ms(900))).size()).isEqualTo(1);
    }
  }

  @Test
  void withoutNoiseAStillSceneIsSilent() {
    FrameSource wall = frames(16, 16, seconds(20), 2, (x, y, t) -> 0.5);
    Emulator v2e = model("v2e").with("shot_noise_hz", 1);
    Emulator physical =
        model("physical")
            .with("noise_histogram", "1:1")
            .with("leak_rate", 1)
            .with("hot_pixel_fraction", 0.1);
    for (Emulator noisy : new Emulator[] {v2e, physical}) {
      assertThat(emulate(wall, noisy).size()).isPositive();
      assertThat(emulate(wall, noisy.withoutNoise()).size()).isZero();
    }
  }

  @Test
  void aThresholdInGreyLevelsIsNotTakenForALogarithm() {
    assertThatThrownBy(() -> model("pydvs").withThreshold(0.2))
        .hasMessageStartingWith("pydvs has no threshold in log intensity");
  }
}
