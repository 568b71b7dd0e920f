package org.saccade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saccade.base.Warnings;
import org.saccade.events.Events;
import org.saccade.flight.LogRow;
import org.saccade.flight.Rollout;
import org.saccade.geometry.PinholeCamera;
import org.saccade.geometry.Pose;
import org.saccade.geometry.Trajectory;
import org.saccade.image.FloatImage;
import org.saccade.metrics.Observation;
import org.saccade.study.Study;
import org.saccade.world.Shape;
import org.saccade.world.Texture;
import org.saccade.world.World;
import org.saccade.world.WorldFilm;

/**
 * Files in version 1 of our formats still open. They stand for users' files, so never write them
 * again: a new version gets a folder beside them. The expected values are what h5py reads.
 */
class StoredFilesTest {
  @TempDir Path copy;

  /** A study would make a run that it cannot read again, in place. */
  @BeforeEach
  void copyTheFiles() throws IOException {
    String stored = "lib/core/src/test/resources/org/saccade/stored/v1";
    PathUtils.copyDirectory(Path.of(System.getProperty("saccade.checkout"), stored), copy);
  }

  /** The sensor, the count, the first time, then sums: of later times, x, y, ON and labels. */
  private static String totals(Events events) {
    long first = events.timeUs(0);
    List<IntToLongFunction> columns =
        List.of(
            i -> events.timeUs(i) - first,
            events::x,
            events::y,
            i -> events.isOn(i) ? 1 : 0,
            events::labelCode);
    List<Long> sums =
        columns.stream()
            .map(column -> IntStream.range(0, events.size()).mapToLong(column).sum())
            .toList();
    return events.sensor() + " " + events.size() + " " + first + " " + sums;
  }

  private void assertOpens(String file, String expected) {
    Runnable check = () -> assertThat(totals(Saccade.read(copy.resolve(file)))).isEqualTo(expected);
    assertThat(Warnings.collect(check)).isEmpty();
  }

  @Test
  void events() {
    assertOpens("events.h5", "160×120 1000 1767225600000003 [4926033, 75244, 57527, 510, -387]");
  }

  @Test
  void aStudyAndItsRuns() {
    String slow = "64×48 507 226 [12799933, 16509, 12225, 475, -13]";
    String fast = "64×48 577 88 [14874499, 18142, 13504, 513, -59]";
    assertOpens("small/runs/s_t_velocity_12.0_ep1.h5", fast);
    Runnable check =
        () -> {
          Study study = Study.open(copy.resolve("small")).referenceShift(12);
          assertThat(study.points())
              .extracting(point -> point.number("t_velocity"))
              .containsExactly(9.0, 12.0);
          List<Observation> runs =
              study.points().stream().flatMap(point -> study.observations(point).stream()).toList();
          assertThat(runs)
              .extracting(run -> totals(run.events().collect()))
              .containsExactly(slow, fast);
          assertThat(runs.get(1).track().size()).isEqualTo(21);
          assertThat(runs.get(1).track().offsetX(20)).isCloseTo(-7.183642, within(1e-6));
          assertThat(study.run().detectionRate().rowCount()).isEqualTo(2);
        };
    assertThat(Warnings.collect(check)).isEmpty();
  }

  /** Saccade reads only the events of this format, so the rest is held to what it writes today. */
  @Test
  void davisOutput() {
    assertOpens("davis.h5", "32×24 1497 3582 [35089735, 22060, 19892, 786, 1497]");
    WorldFilm film =
        World.of(Shape.plane(20, 10).at(0, 3.2, 4).with(Texture.checker(0.55).range(0.2, 3)))
            .withSky(0.4)
            .film(
                PinholeCamera.of(32, 24, 20, 20, 16, 12),
                Trajectory.from(Pose.IDENTITY).to(Pose.at(0.1, 0, 0), Saccade.ms(50)));
    try (HdfFile stored = new HdfFile(copy.resolve("davis.h5"));
        HdfFile today = new HdfFile(Saccade.davisOutput(film).write(copy.resolve("today.h5")))) {
      for (String group : List.of("frames", "depth", "poses", "camera")) {
        for (Node node : (Group) stored.getByPath(group)) {
          assertThat(today.getDatasetByPath(node.getPath()).getData())
              .as(node.getPath())
              .isEqualTo(((Dataset) node).getData());
        }
      }
    }
  }

  @Test
  void aFlightDatasetOpensWhole() {
    Rollout rollout = Saccade.flight().dataset(copy.resolve("flight.h5")).get(0);
    assertThat(rollout.rows()).hasSize(7);
    LogRow last = rollout.rows().get(6);
    double[] sums =
        Stream.of(rollout.images(), rollout.depths(), rollout.eventFrames())
            .mapToDouble(images -> images.stream().flatMapToDouble(FloatImage::values).sum())
            .toArray();
    assertThat(new double[] {last.timeS(), last.speedMS(), last.position().x()})
        .containsExactly(new double[] {6, 15, 69.867489}, within(1e-6));
    assertThat(sums).containsExactly(new double[] {859.301977, 939.709850, 49.6}, within(1e-6));
  }
}
