package org.saccade.sensor;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saccade.Saccade.emulate;
import static org.saccade.Saccade.model;
import static org.saccade.sensor.Clips.pixel;
import static org.saccade.sensor.Clips.set;

import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.saccade.Reference;
import org.saccade.Saccade;
import org.saccade.base.InputException;
import org.saccade.events.Events;
import org.saccade.image.FloatImage;
import org.saccade.image.Frame;
import org.saccade.image.FrameSource;
import org.saccade.study.Models;

/** What holds for every model. */
class EveryEmulatorTest {
  static List<Emulator> quiet() {
    return List.of(
        model("ideal"),
        set(model("v2e"), "leak_hz=0"),
        model("difference"),
        set(model("pydvs"), "theta=30"),
        model("airsim"),
        set(model("physical"), "noise_rate_on=0 noise_rate_off=0 full_scale_lux=1e6"));
  }

  static List<Emulator> busy() {
    return List.of(
        set(model("ideal"), "threshold_sigma=0.05 blur_size=5 refractory_us=900"),
        set(model("v2e"), "cutoff_hz=30 shot_noise_hz=20 leak_hz=5"),
        set(model("difference"), "blur_images=true theta=3"),
        set(model("pydvs"), "inhibition=3 adaptive=true"),
        set(model("airsim"), "threshold=0.2"),
        set(model("physical"), "latency=0.008"));
  }

  @ParameterizedTest
  @MethodSource("busy")
  void eventsDependNeitherOnThreadsNorOnPushing(Emulator model) {
    FrameSource clip = Clips.wandering(45, 70, 8);
    Events events = emulate(clip, model.with("threads", 1));
    assertThat(events.size()).isGreaterThan(500);
    assertThat(emulate(clip, model.with("threads", 3))).isEqualTo(events);

    Feed feed = model.feed(45, 70);
    Events.Builder pushed = Events.builder(events.sensor(), true);
    for (Frame frame : clip.toList()) {
      Events step = feed.push(frame);
      assertThat(step.indexAt(frame.timeUs() + 1)).isEqualTo(step.size());
      pushed.addAll(step);
    }
    assertThat(pushed.addAll(feed.flush()).build()).isEqualTo(events);
  }

  @ParameterizedTest
  @MethodSource("quiet")
  void aPixelWithoutAValueKeepsItsLast(Emulator model) {
    assertThat(pixel(model, "", 0.2, NaN, POSITIVE_INFINITY, NEGATIVE_INFINITY, 0.9))
        .isNotEmpty()
        .isEqualTo(pixel(model, "", 0.2, 0.2, 0.2, 0.2, 0.9));
    assertThat(pixel(model, "", NaN, POSITIVE_INFINITY, NaN, NaN)).isEmpty();
    assertThat(pixel(model, "", NaN, 0.2, 0.2, 0.9))
        .anyMatch(event -> event.matches("\\+[23]\\d{4}"));
  }

  @ParameterizedTest
  @MethodSource("quiet")
  void extremesGiveFewEvents(Emulator model) {
    assertThat(pixel(model, "", 0, 0, -1, 0)).isEmpty();
    assertThat(pixel(model, "", 1, 1, 1)).isEmpty();
    assertThat(pixel(model, "", 0, 1, 0, Float.MAX_VALUE, -Float.MAX_VALUE))
        .hasSizeBetween(4, 1500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ideal | threshold_on=0 | threshold_on is '0'; it must be a number from 0.001",
        "v2e | threshold_off=NaN | threshold_off is 'NaN'",
        "difference | theta=0 | above 0",
        "pydvs | theta=0 | theta is '0'",
        "airsim | threshold=0 | threshold is '0'",
        "physical | diff_on=0 | diff_on is '0'",
        "physical | refr=1,2 | not a scan",
        "physical | full_scale=3 | the nearest is 'full_scale_lux'",
        "physical | width=3 | unknown key 'width'",
        "v2e | cutof_hz=3 | the nearest is 'cutoff_hz'",
        "ideal | blur_size=4 | one of 0, 1, 3",
        "ve2 | seed=1 | the nearest is 'v2e'"
      })
  void badSettingsAreRefused(String name, String settings, String message) {
    assertThatThrownBy(() -> set(model(name), settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSensorPresetDoesNotUndoOtherKeys() {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put("QE", "0.3");
    keys.put("sensor_model", "Davis346");
    assertThat(model("physical").with(keys).toString()).contains("QE=0.3", "fill_factor=0.22");
  }

  @Test
  void aBadFrameIsNamedAndTheFeedGoesOn() {
    Feed feed = model("ideal").feed(2, 2);
    FloatImage grey = FloatImage.of(2, 2, i -> 0.5);
    assertThat(feed.push(Saccade.ms(20), grey).size()).isZero();
    assertThatThrownBy(() -> feed.push(Saccade.ms(10), grey))
        .hasMessage("frame 1, at 0.01 s: time goes backwards: the frame before is at 0.02 s");
    assertThatThrownBy(() -> feed.push(Saccade.ms(30), grey.crop(0, 0, 1, 2)))
        .hasMessage("frame 1, at 0.03 s: it is 1×2, but all must be 2×2");
    assertThat(feed.push(Saccade.ms(30), grey.map(v -> 0.65)).size()).isEqualTo(4);
  }

  @Test
  void aUsersModelWorksButMayNotFireInThePast() {
    PixelModel own = first -> (frame, events) -> events.add(10_000, 0, 0, true);
    assertThat(emulate(Clips.even(1, 0, 0, 0), own).size()).isEqualTo(2);
    assertThatThrownBy(() -> emulate(Clips.even(1, 0, 0, 0, 0), own))
        .hasMessageContaining("frame 3, at 0.03 s: the model made an event at 0.01 s");
  }

  @Test
  void theManualNamesEveryKey() throws IOException {
    String manual = Files.readString(Reference.checkout().resolve("docs/emulators.md"));
    for (Emulator model : Models.ALL) {
      model
          .table()
          .stringColumn("key")
          .forEach(key -> assertThat(manual).contains("`" + key + "`"));
    }
  }
}
