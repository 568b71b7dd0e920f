package org.saccade.calibration.lens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saccade.base.InputException;
import org.saccade.base.Seeds;
import org.saccade.events.Events;
import org.saccade.events.SensorSize;
import org.saccade.geometry.Distortion;
import org.saccade.geometry.ImagePoint;
import org.saccade.geometry.PinholeCamera;
import org.saccade.geometry.Pose;
import org.saccade.geometry.Rotation;
import org.saccade.geometry.Vector3;

/** The fits and their refusals, on corners that are projected and not detected. */
class GeometryTest {
  private static final Board BOARD = new Board(7, 5, 0.05);
  private static final PinholeCamera CAMERA =
      new PinholeCamera(640, 480, 500, 502, 325, 236, Distortion.radtan(-0.2, 0.08, 0.001, -0.001));

  /** Sees a board with 0.1 px of noise, and counts its corners from any of them. */
  private record Eye(
      PinholeCamera camera, Board board, DoubleFunction<Pose> path, int count, long seed)
      implements Watcher {
    View view(long timeUs, double noisePx) {
      SplittableRandom random = new SplittableRandom(Seeds.derive(seed, timeUs));
      Pose pose = path.apply(timeUs / 1e6);
      return new View(
          timeUs,
          IntStream.range(0, board.corners())
              .mapToObj(i -> camera.project(pose.apply(board.corner(i))))
              .map(
                  p ->
                      new ImagePoint(
                          p.x() + noisePx * random.nextGaussian(),
                          p.y() + noisePx * random.nextGaussian()))
              .toList());
    }

    View anyWayUp(View view) {
      int[] turns = board.symmetries();
      return view.turned(board, turns[(int) (turns.length * Seeds.uniform(seed, view.timeUs()))]);
    }

    @Override
    public Span span() {
      return new Span(0, 200_000L * count);
    }

    @Override
    public List<Sighting> survey() {
      return IntStream.range(0, count)
          .mapToObj(
              i -> new Sighting(Optional.empty(), Optional.of(anyWayUp(view(200_000L * i, 0.1)))))
          .toList();
    }

    @Override
    public Map<Long, View> at(List<Long> timesUs) {
      return timesUs.stream()
          .collect(
              Collectors.toMap(
                  t -> t,
                  t ->
                      anyWayUp(
                          View.between(
                              t, List.of(view(t - 1000, 0), view(t, 0.1), view(t + 1000, 0))))));
    }

    Lens lens(LensModel model) {
      Events none = Events.builder(new SensorSize(camera.width(), camera.height()), false).build();
      return new Lens(Footage.of(none), this, board, model);
    }
  }

  private static Pose waved(double s) {
    return new Pose(
        new Vector3(0.17 * Math.cos(2.3 * s), 0.12 * Math.sin(1.7 * s), 0.6),
        Rotation.ofVector(
            new Vector3(0.5 * Math.sin(1.3 * s), 0.5 * Math.cos(1.9 * s), 0.3 * Math.sin(s))));
  }

  private static Lens lens(DoubleFunction<Pose> path, int count, long seed) {
    return new Eye(CAMERA, BOARD, path, count, seed).lens(LensModel.RADTAN);
  }

  @Test
  void standardDeviationsAreTheSpreadOverRepeats() {
    double squares = 0;
    int repeats = 20;
    for (int seed = 0; seed < repeats; seed++) {
      Fit fit = lens(GeometryTest::waved, 15, seed).fit();
      for (ToDoubleFunction<PinholeCamera> part :
          List.<ToDoubleFunction<PinholeCamera>>of(
              PinholeCamera::fx, PinholeCamera::cx, PinholeCamera::cy)) {
        double error = part.applyAsDouble(fit.rig().cameras().get(0)) - part.applyAsDouble(CAMERA);
        squares +=
            Math.pow(error / fit.deviation(rig -> part.applyAsDouble(rig.cameras().get(0))), 2);
      }
    }
    assertThat(Math.sqrt(squares / (3 * repeats))).isBetween(0.6, 1.3);
  }

  @Test
  void aSmallGridInAFewViewsIsNotCalledTheBoard() {
    Grid chance = new Grid(4, 3, Collections.nCopies(12, new ImagePoint(0, 0)));
    Watcher noise =
        new Watcher() {
          @Override
          public Span span() {
            return new Span(0, 1);
          }

          @Override
          public List<Sighting> survey() {
            return IntStream.range(0, 100)
                .mapToObj(
                    i ->
                        i < 6
                            ? new Sighting(Optional.of(chance), Optional.empty())
                            : Sighting.NOTHING)
                .toList();
          }

          @Override
          public Map<Long, View> at(List<Long> timesUs) {
            return Map.of();
          }
        };
    Footage none = Footage.of(Events.builder(new SensorSize(64, 64), false).build());
    assertThatThrownBy(() -> new Lens(none, noise, BOARD, LensModel.RADTAN))
        .hasMessageContaining("no chessboard of 7x5");
  }

  @Test
  void aSquareInMillimetresIsWarnedOf() {
    assertThat(new Board(9, 6, 25).warnings()).singleElement().asString().endsWith("give 0.025");
    assertThat(new Board(9, 6, 1).warnings()).isEmpty();
  }

  @Test
  void aFisheye() {
    PinholeCamera fisheye =
        new PinholeCamera(
            640, 480, 190, 191, 317, 243, Distortion.equidistant(0.03, -0.01, 0.002, 0));
    DoubleFunction<Pose> around =
        s ->
            new Pose(Vector3.ZERO, Rotation.about(Vector3.Y, Math.sin(0.9 * s)))
                .times(waved(s).moved(0, 0, -0.3));
    PinholeCamera found =
        new Eye(fisheye, BOARD, around, 25, 1).lens(LensModel.EQUIDISTANT).camera();
    Vector3 wide = new Vector3(1, 0.3, 0.2);
    assertThat(found.fx()).isCloseTo(190, withinPercentage(0.3));
    assertThat(found.project(wide).distanceTo(fisheye.project(wide))).isLessThan(0.7);
  }

  @Test
  void badViewsAreRejected() {
    List<View> views = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      PinholeCamera camera = i % 7 == 3 ? CAMERA.with(Distortion.radtan(0.5, 0, 0.05, 0)) : CAMERA;
      views.add(new Eye(camera, BOARD, GeometryTest::waved, 0, 1).view(200_000L * i, 0.1));
    }
    Fit fit = Fit.ofLens(640, 480, LensModel.RADTAN, BOARD, views);
    assertThat(fit.rejected())
        .extracting(shot -> shot.view(0).timeUs())
        .containsExactlyInAnyOrder(600_000L, 2_000_000L, 3_400_000L);
    assertThat(fit.rig().cameras().get(0).fx()).isCloseTo(500, withinPercentage(0.3));
  }

  @Test
  void viewsThatCannotGiveALensAreRefused() {
    assertThatThrownBy(() -> lens(GeometryTest::waved, 3, 1)).hasMessageContaining("too few views");
    assertThatThrownBy(() -> lens(s -> waved(s / 1000), 20, 1))
        .hasMessageContaining("20 show only 1");
    for (double tiltRad : new double[] {0, 0.4}) {
      for (long seed : new long[] {1, 2, 3}) {
        Rotation fixed = Rotation.about(Vector3.X, tiltRad);
        assertThatThrownBy(() -> lens(s -> new Pose(waved(s).position(), fixed), 20, seed))
            .isInstanceOf(InputException.class)
            .hasMessageContaining("too alike")
            .hasMessageContaining("tilted");
      }
    }
  }

  @Test
  void aFarBoardIsWarnedOfAndAGoodOneIsNot() {
    Lens far = lens(s -> waved(s).moved(0, 0, 1.6), 20, 1);
    assertThat(String.join("\n", far.warnings(far.fit(), 0)))
        .contains("do not pin the lens down", "the board covered");
    Lens near = lens(GeometryTest::waved, 20, 1);
    assertThat(near.warnings(near.fit(), 0)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"7, 5, 0, 0.012", "6, 4, 180, -0.3", "5, 5, 90, 1.5"})
  void aPairTurnedAnyWayOnAnyBoard(int columns, int rows, double rollDeg, double offsetS) {
    Board board = new Board(columns, rows, 0.05);
    Pose second =
        new Pose(
            new Vector3(-0.08, 0.01, 0),
            Rotation.ofRollPitchYaw(0.02, 0.05, Math.toRadians(rollDeg)));
    Pair pair =
        new Pair(
            new Eye(CAMERA, board, GeometryTest::waved, 25, 1).lens(LensModel.RADTAN),
            new Eye(CAMERA, board, s -> second.times(waved(s + offsetS)), 25, 2)
                .lens(LensModel.RADTAN));
    Pose error = pair.fit().rig().second().times(second.inverse());
    assertThat(error.position().length()).isLessThan(0.002);
    assertThat(error.rotation().angleRad()).isLessThan(Math.toRadians(0.3));
    assertThat(pair.clockOffsetS(pair.fit().rig())).isCloseTo(offsetS, within(2e-4));
    assertThat(pair.warnings()).isEmpty();
  }

  @Test
  void eventsThatTrailASlowBoardDoNotMoveTheClock() {
    Pose across = new Pose(new Vector3(0.05, 0, 0), Rotation.about(Vector3.Z, 0.1));
    Lens first = lens(s -> waved(s / 4), 80, 1);
    Eye eye = new Eye(CAMERA, BOARD, s -> across.times(waved((s + 0.02) / 4)), 80, 2);
    Watcher trailing =
        new Watcher() {
          @Override
          public Span span() {
            return eye.span();
          }

          @Override
          public List<Sighting> survey() {
            return eye.survey();
          }

          @Override
          public Map<Long, View> at(List<Long> timesUs) {
            return eye.at(timesUs).values().stream()
                .collect(Collectors.toMap(View::timeUs, view -> behind(view, 0.2)));
          }
        };
    Pair pair = new Pair(first, new Lens(first.footage(), trailing, BOARD, LensModel.RADTAN));
    assertThat(pair.clockOffsetS(pair.fit().rig())).isCloseTo(0.02, within(0.0005));
    assertThat(pair.fit().rig().trailPx()).isCloseTo(0.2, within(0.03));
  }

  private static View behind(View view, double px) {
    List<ImagePoint> corners =
        IntStream.range(0, BOARD.corners())
            .mapToObj(
                i -> {
                  ImagePoint at = view.corners().get(i);
                  ImagePoint velocity = view.velocities().get(i);
                  double seconds = px / Math.hypot(velocity.x(), velocity.y());
                  return new ImagePoint(
                      at.x() - seconds * velocity.x(), at.y() - seconds * velocity.y());
                })
            .toList();
    return new View(view.timeUs(), corners, view.velocities(), true);
  }

  @Test
  void twoDifferentMotionsAreRefused() {
    assertThatThrownBy(
            () -> new Pair(lens(GeometryTest::waved, 20, 1), lens(s -> waved(40 + 1.2 * s), 20, 2)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("do not show the same motion");
  }
}
