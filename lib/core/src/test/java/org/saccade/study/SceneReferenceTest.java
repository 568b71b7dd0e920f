package org.saccade.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saccade.Reference;
import org.saccade.base.InputException;
import org.saccade.base.Warnings;
import org.saccade.events.Events;
import org.saccade.events.Label;
import org.saccade.geometry.MaskCursor;
import org.saccade.image.FrameSource;
import org.saccade.metrics.Convention;
import org.saccade.scene.LineOfSight;
import org.saccade.scene.Shot;
import tech.tablesaw.api.Table;

/** The simulator against files that the original program wrote. */
@Tag("reference")
class SceneReferenceTest {
  private static final int SEEDS = 20;

  private static Config config(String name) {
    return Config.read(Reference.file("scene/cases/" + name + ".ini"));
  }

  private static Table csv(String name) {
    return Table.read().csv(Reference.file("scene/" + name + ".csv").toFile());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spot",
        "dim",
        "dark_additive",
        "lines",
        "vibration",
        "chase",
        "leaps",
        "oversampled",
        "natural",
        "slow_refractory",
        "flash"
      })
  void eventCountsAgree(String name) {
    Config config = config(name);
    List<Events> runs =
        IntStream.rangeClosed(1, SEEDS)
            .mapToObj(epoch -> Run.of(config, 1, epoch).events())
            .toList();
    Table counts = csv("cases/counts");
    Table rows = counts.where(counts.stringColumn("case").isEqualTo(name));
    assertThat(rows.rowCount()).isEqualTo(6);
    for (var row : rows) {
      Label label = Label.valueOf(row.getString("label").toUpperCase(Locale.ROOT));
      boolean on = row.getString("polarity").equals("on");
      DescriptiveStatistics ours = new DescriptiveStatistics();
      runs.forEach(
          events ->
              ours.addValue(
                  events.where(i -> events.label(i) == label && events.isOn(i) == on).size()));
      double mean = row.getNumber("mean");
      double tolerance =
          4 * row.getNumber("sd") * Math.sqrt(1 / row.getNumber("seeds") + 1.0 / SEEDS)
              + 0.02 * mean
              + 3;
      assertThat(ours.getMean())
          .as("%s %s", label, row.getString("polarity"))
          .isCloseTo(mean, within(tolerance));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spot",
        "dim",
        "dark_additive",
        "lines",
        "chase",
        "leaps",
        "oversampled",
        "slow_refractory",
        "flash"
      })
  void fluxMasksAndTracksAgree(String name) throws IOException {
    Shot shot = Run.of(config(name)).shot();
    Table track = csv("cases/" + name + ".track");
    assertThat(shot.track().size()).isEqualTo(track.rowCount());
    MaskCursor masks = shot.track().masks(shot.width(), shot.height());
    int compared = 0;
    try (ZipFile npz = new ZipFile(Reference.file("scene/cases/" + name + ".npz").toFile());
        FrameSource.Pass frames = shot.open()) {
      for (var row : track) {
        int k = row.getInt("step");
        LineOfSight sight = shot.lineOfSight().get(k);
        assertThat(
                new double[] {
                  sight.timeS(), sight.azimuthRad(), sight.targetAzimuthRad(), sight.speedRadPerS()
                })
            .containsExactly(
                Stream.of("t", "i_azimuth", "t_azimuth", "imaging_los_speed")
                    .mapToDouble(row::getNumber)
                    .toArray(),
                within(1e-9));
        assertThat(shot.track().offsetX(k))
            .isCloseTo(row.getNumber("pixel_offset_x"), within(1e-5));
        float[] flux = frames.next().pixels();
        masks.moveTo(k);
        assertThat(IntStream.range(0, flux.length).filter(masks::holds).count())
            .as("mask %d", k)
            .isEqualTo(row.getInt("mask_pixels"));
        if (npz.getEntry("flux_" + k + ".npy") != null) {
          ByteBuffer expected = array(npz, "flux_" + k);
          ByteBuffer mask = array(npz, "mask_" + k);
          assertThat(
                  IntStream.range(0, flux.length)
                      .mapToDouble(p -> Math.abs(flux[p] / expected.getFloat(4 * p) - 1))
                      .max()
                      .orElseThrow())
              .as("flux %d", k)
              .isLessThan(1e-4);
          assertThat(
                  IntStream.range(0, flux.length).filter(p -> masks.holds(p) != (mask.get(p) != 0)))
              .as("mask %d", k)
              .isEmpty();
          compared++;
        }
      }
    }
    assertThat(compared).isEqualTo(3);
  }

  private static ByteBuffer array(ZipFile npz, String name) throws IOException {
    ByteBuffer npy =
        ByteBuffer.wrap(npz.getInputStream(npz.getEntry(name + ".npy")).readAllBytes())
            .order(ByteOrder.LITTLE_ENDIAN);
    return npy.position(10 + npy.getShort(8)).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  @Test
  void theAuthorsConfigsRunAndTheOutdatedOnesAreRefused() throws IOException {
    try (Stream<Path> files = Files.list(Reference.file("scene/original-configs"))) {
      List<Path> all = files.toList();
      assertThat(all).hasSizeGreaterThan(70);
      for (Path file : all) {
        if (file.toString().matches(".*(simulation_config_1|with_prev_sensorParams).ini")) {
          assertThatThrownBy(() -> Config.read(file))
              .isInstanceOf(InputException.class)
              .hasMessageContainingAll(file + ":", "dt", "1500");
        } else {
          List<String> warnings =
              Warnings.collect(
                  () -> {
                    List<Config> points = Study.of(Config.read(file)).points();
                    Config last = points.get(points.size() - 1);
                    assertThat(Run.of(last.with("t_end", 3 * last.number("dt"))).stream().count())
                        .isPositive();
                  });
          // These scan vibrations of 900 Hz and more, which their time steps cannot show.
          if (file.getFileName()
              .toString()
              .matches("(frequency_size|high_freq|frequency_amplitude_heatmap_amp_[1-9]).*")) {
            assertThat(warnings)
                .as("%s", file)
                .isNotEmpty()
                .allMatch(warning -> warning.contains("Jitter_speed is above"));
          } else {
            assertThat(warnings).as("%s", file).isEmpty();
          }
        }
      }
    }
  }

  @Test
  void storedVelocityPointsAboveAKilohertzComeOutWithin15Percent() {
    Table stored = csv("published-velocity");
    stored = stored.where(stored.numberColumn("detection_rate_hz").isGreaterThan(1000));
    assertThat(stored.rowCount()).isEqualTo(7);
    for (var row : stored) {
      Config point =
          Config.read(Reference.file("scene/original-configs/" + row.getString("config") + ".ini"))
              .with("t_velocity", row.getNumber("t_velocity"));
      Table ours =
          Study.of(point)
              .conventions(Convention.PUBLISHED)
              .referenceShift(75)
              .detectionOnly()
              .run()
              .table();
      for (String column : List.of("detection_rate_hz", "detection_rate_on_hz")) {
        if (row.getNumber(column) > 1000) {
          assertThat(ours.doubleColumn(column).getDouble(0))
              .as("%s %s %s", row.getString("config"), row.getNumber("t_velocity"), column)
              .isCloseTo(row.getNumber(column), withinPercentage(15));
        }
      }
    }
  }
}
