package org.saccade.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saccade.base.InputException;
import org.saccade.geometry.Vector3;

class OccupancyGridTest {
  /** Cell (1, 0, 0) of 2×3×1, about (10, 20, 30). */
  private static final OccupancyGrid ONE =
      World.of(Shape.sphere(0.5).at(11, 18, 30)).occupancy(new Vector3(10, 20, 30), 4, 6, 2, 2);

  @TempDir Path folder;

  private static OccupancyGrid grid(Shape shape) {
    return World.of(shape).occupancy(Vector3.ZERO, 4, 4, 4, 0.25);
  }

  @Test
  void shapesTakeTheCellsThatTheyEnter() {
    assertThat(grid(Shape.box(1, 2, 0.5)).count()).isEqualTo(4 * 8 * 2);
    assertThat(grid(Shape.box(1, 2, 0.5).turned(Vector3.X, Math.PI / 2)).count()).isEqualTo(64);
    assertThat(grid(Shape.ground()).count()).isEqualTo(256);
    assertThat(grid(Shape.ground()).isOccupied(new Vector3(1, 1, 0.1))).isTrue();
    assertThat(grid(Shape.cylinder(0.01, 9).at(0.1, 0.1, 0)).count()).isEqualTo(16);
    assertThat(grid(Shape.sphere(0.01).at(0.1, 0.1, 0.1)).count()).isEqualTo(1);
  }

  @Test
  void roundShapesMatchTheirDistanceFromEachCell() {
    OccupancyGrid ball = grid(Shape.sphere(1.3).at(0.1, 0.1, 0.1));
    OccupancyGrid log =
        grid(Shape.cylinder(1.3, 9).turned(Vector3.Y, Math.PI / 2).at(0.1, 0.1, 0.1));
    for (int i = 0; i < 4096; i++) {
      Vector3 centre = ball.centreOf(i % 16, i / 16 % 16, i / 256);
      IntToDoubleFunction gap = axis -> Math.max(0, Math.abs(centre.get(axis) - 0.1) - 0.125);
      double across = Math.hypot(gap.applyAsDouble(1), gap.applyAsDouble(2));
      assertThat(log.isOccupied(centre)).isEqualTo(across < 1.3);
      assertThat(ball.isOccupied(centre)).isEqualTo(Math.hypot(across, gap.applyAsDouble(0)) < 1.3);
    }
  }

  @Test
  void binvoxHasEitherHeaderOverTheSameCells() throws IOException {
    String data = "data\n\0\3\1\1\0\2";
    assertThat(Files.readString(ONE.write(folder.resolve("a.binvox"))))
        .isEqualTo("#binvox 1\ndim 2 1 3\ntranslate 8 17 29\nscale 6\n" + data);
    assertThat(OccupancyGrid.read(folder.resolve("a.binvox"))).isEqualTo(ONE);
    assertThat(Files.readString(ONE.writeAsAirSim(folder.resolve("b.binvox"))))
        .startsWith("#binvox 1\ndim 3 1 2\ntranslate -3 -2 -1\nscale 0.16666")
        .endsWith(data);
    Path airSim =
        Files.writeString(
            folder.resolve("c.binvox"),
            "#binvox 1\ndim 3 1 2\ntranslate -3 -2 -1\nscale 0.166667\n" + data);
    assertThat(OccupancyGrid.read(airSim))
        .isEqualTo(World.of(Shape.sphere(0.5).at(1, -2, 0)).occupancy(Vector3.ZERO, 4, 6, 2, 2));
    OccupancyGrid large = World.threeWalls().occupancy(Vector3.X, 7, 7, 3, 0.1);
    assertThat(OccupancyGrid.read(large.write(folder.resolve("d.binvox")))).isEqualTo(large);
  }

  @Test
  void anOctoMapJoinsEqualCells() throws IOException {
    OccupancyGrid full = World.of(Shape.box(9, 9, 9)).occupancy(new Vector3(1, 1, 1), 2, 2, 2, 1);
    // Child 7 of the root, then child 0 all the way down to a cube of two cells.
    assertThat(Files.readString(full.write(folder.resolve("a.bt")), StandardCharsets.ISO_8859_1))
        .isEqualTo(
            "# Octomap OcTree binary file\nid OcTree\nsize 16\nres 1\ndata\n\0\300"
                + "\3\0".repeat(13)
                + "\2\0");
  }

  @ParameterizedTest
  @CsvSource({
    "dim 2 2 2|data|,cut short",
    "dim 1 1 1|data|AA,more cells",
    "dim 2 2|data|,\"dim\" with 3",
    "dim 9999 9999 9999|data|,over the limit",
    "dim 1 1 1|,no line"
  })
  void aBadFileIsNamed(String rest, String cause) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.binvox"), "#binvox 1\n" + rest.replace('|', '\n'));
    assertThatThrownBy(() -> OccupancyGrid.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a.binvox", cause);
  }
}
