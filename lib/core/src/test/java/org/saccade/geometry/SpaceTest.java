package org.saccade.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saccade.base.InputException;

class SpaceTest {
  @TempDir Path folder;

  private static void assertNear(Vector3 actual, Vector3 expected) {
    assertThat(actual.minus(expected).length()).as(actual + " for " + expected).isLessThan(1e-9);
  }

  @Test
  void rotationsAreRightHandedAndSurviveEveryForm() {
    assertNear(Rotation.about(Vector3.Z, Math.PI / 2).apply(Vector3.X), Vector3.Y);
    assertNear(Rotation.ofRollPitchYaw(Math.PI / 2, 0, Math.PI / 2).apply(Vector3.Z), Vector3.X);
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      Rotation turn =
          new Rotation(
              random.nextGaussian(),
              random.nextGaussian(),
              random.nextGaussian(),
              random.nextGaussian());
      Vector3 point = new Vector3(1, -2, 3);
      assertNear(Rotation.ofMatrix(turn.toMatrix()).apply(point), turn.apply(point));
      assertNear(Rotation.ofVector(turn.toVector()).apply(point), turn.apply(point));
      Pose pose = new Pose(new Vector3(4, 5, 6), turn);
      assertNear(pose.inverse().apply(pose.apply(point)), point);
    }
  }

  @Test
  void distortionFollowsItsFormulas() {
    PinholeCamera camera = PinholeCamera.of(640, 480, 500, 400, 320, 240);
    // r² = 0.25, so the radial factor is 1 − 0.05 + 0.00625.
    ImagePoint radtan =
        camera.with(Distortion.radtan(-0.2, 0.1, 0.01, 0.02)).project(new Vector3(0.6, 0.8, 2));
    assertThat(radtan.x()).isCloseTo(320 + 500 * (0.286875 + 0.0024 + 0.0086), within(1e-9));
    assertThat(radtan.y()).isCloseTo(240 + 400 * (0.3825 + 0.0057 + 0.0048), within(1e-9));
    ImagePoint fisheye =
        camera
            .with(Distortion.equidistant(0.1, 0, 0, 0.001))
            .project(new Vector3(Math.sin(2), 0, Math.cos(2)));
    assertThat(fisheye.x()).isCloseTo(320 + 500 * 2 * (1 + 0.4 + 0.256), within(1e-9));
    assertThat(camera.project(new Vector3(0, 0, -1)).x()).isNaN();
  }

  @Test
  void unprojectingUndoesProjectingUpToWhereTheLensFolds() {
    PinholeCamera camera = PinholeCamera.of(346, 260, 200, 201, 170, 131);
    for (Distortion lens :
        List.of(
            new Radtan(-0.38, 0.16, 1e-3, -2e-3, 0.01),
            Distortion.equidistant(-0.05, 0.02, -0.01, 0.002))) {
      for (int i = 0; i < 346 * 260; i += 37) {
        ImagePoint pixel = new ImagePoint(i % 346, Math.floorDiv(i, 346));
        Vector3 ray = camera.with(lens).unproject(pixel.x(), pixel.y());
        assertThat(camera.with(lens).project(ray).distanceTo(pixel)).isLessThan(1e-8);
      }
    }
    // r − r³/3 is at most 2/3.
    Distortion folding = Distortion.radtan(-1 / 3.0, 0, 0, 0);
    assertThat(folding.undistort(new ImagePoint(0.66, 0)).isFinite()).isTrue();
    assertThat(folding.undistort(new ImagePoint(0.67, 0)).isFinite()).isFalse();
  }

  @Test
  void aTrajectoryRunsEvenlyAndRoundTrips() {
    Trajectory path =
        Trajectory.from(Pose.IDENTITY)
            .to(Pose.at(4, 0, 0).turned(Vector3.Z, 2), Duration.ofSeconds(2));
    assertNear(path.at(500_000).position(), Vector3.X);
    assertNear(path.at(500_000).rotation().toVector(), Vector3.Z.times(0.5));
    assertNear(
        path.twistAt(500_000).linear(), new Vector3(2 * Math.cos(0.5), -2 * Math.sin(0.5), 0));
    assertNear(path.twistAt(500_000).angular(), Vector3.Z);
    path.write(folder.resolve("a.txt"));
    assertThat(Trajectory.read(folder.resolve("a.txt")).at(2_000_000)).isEqualTo(path.pose(1));
  }

  @Test
  void filesReadAsPeopleSaveThem() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            "t,x,y,z,qx,qy,qz,qw\r\n\r\n1305031102.175304,1,2,3,0,0,0,1 # a",
            StandardCharsets.UTF_16);
    assertThat(Trajectory.read(file).startUs()).isEqualTo(1_305_031_102_175_304L);
    Files.writeString(folder.resolve("images.txt"), "7 0.001 a.exr\n8 0.003 b.exr\n");
    file =
        Files.writeString(folder.resolve("trajectory.txt"), "7 0 0 0 0 0 0 1\n8 2 0 0 0 0 0 1\n");
    assertNear(Trajectory.read(file).at(2000).position(), Vector3.X);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t;x;y;z;qx;qy;qz;qw\n0,25;1,5;2;-3;0;0;0;1\n",
        "0,25\t1,5\t2\t-3\t0\t0\t0\t1\n",
        "\"0.25\",\"1.5\",\"2\",\"-3\",\"0\",\"0\",\"0\",\"1\"\n",
        "My flight\n\nt, x, y, z, qx, qy, qz, qw\n0.25, 1.5, 2, -3, 0, 0, 0, 1\n,,,,,,,\n"
      })
  void aSpreadsheetsExportGivesTheSamePose(String text) throws IOException {
    Trajectory read = Trajectory.read(Files.writeString(folder.resolve("a.csv"), text));
    assertThat(read.size()).isEqualTo(1);
    assertThat(read.startUs()).isEqualTo(250_000);
    assertThat(read.pose(0)).isEqualTo(Pose.at(1.5, 2, -3));
  }

  @ParameterizedTest
  @CsvSource({
    "2 0 0 0 0 0 1,7 fields",
    "1 0 0 0 0 0 0 1,not at least 1 µs after",
    "2 0 nan 0 0 0 0 1,is not a number",
    "2 0 1e999 0 0 0 0 1,too large a number",
    "2 0 0 0 0 0 0 0,length 0",
    "1e18 0 0 0 0 0 0 1,too large"
  })
  void aBadLineIsNamed(String line, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("a.txt"), "1 0 0 0 0 0 0 1\n" + line);
    assertThatThrownBy(() -> Trajectory.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a.txt, line 2", cause);
  }
}
