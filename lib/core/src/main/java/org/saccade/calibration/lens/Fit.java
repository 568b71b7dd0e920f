package org.saccade.calibration.lens;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.saccade.geometry.PinholeCamera;
import org.saccade.geometry.Pose;

/** A rig adjusted to some shots, without those that disagree with the rest. */
final class Fit {
  /** A view is bad if its error is this many times the median of its camera. */
  private static final double BAD = 3;

  /** No view with a smaller error than this is bad. */
  private static final double FINE_PX = 0.15;

  /** Views are alike if their corners are closer than this part of the image's diagonal. */
  private static final double ALIKE = 0.02;

  private final List<Shot> rejected = new ArrayList<>();
  private final double[] noisePx;
  private final List<SimpleMatrix> covariances;
  private Rig rig;
  private List<Shot> shots;

  /** Each camera's errors are counted in its {@code noisePx}. */
  Fit(Rig start, List<Shot> all, double... noisePx) {
    this.noisePx = noisePx.clone();
    rig = start;
    shots = all;
    adjust(true);
    rejectBad();
    Adjustment last = adjust(false);
    if (rejectBad()) {
      last = adjust(false);
    }
    covariances = last.covariances();
  }

  /** The fit of one camera alone. */
  static Fit ofLens(int width, int height, LensModel model, Board board, List<View> views) {
    PinholeCamera guess = Planar.camera(width, height, model, board, views);
    return new Fit(
        new Rig(board, model, List.of(guess), Pose.IDENTITY, 0, 0),
        views.stream().map(v -> new Shot(Map.of(0, v), Planar.pose(guess, board, v))).toList(),
        1);
  }

  Rig rig() {
    return rig;
  }

  List<Shot> shots() {
    return shots;
  }

  List<Shot> rejected() {
    return List.copyOf(rejected);
  }

  /** The kept shots in which a camera saw the board. */
  Stream<Shot> shotsOf(int camera) {
    return shots.stream().filter(shot -> shot.views().containsKey(camera));
  }

  double rmsPx(int camera) {
    return Math.sqrt(
        shotsOf(camera)
            .mapToDouble(shot -> Math.pow(shot.rmsPx(rig, camera), 2))
            .average()
            .orElse(Double.NaN));
  }

  /** The standard deviation of anything that follows from the rig, by the larger covariance. */
  double deviation(ToDoubleFunction<Rig> quantity) {
    double nudge = 1e-7;
    double[] at = rig.parameters();
    double value = quantity.applyAsDouble(rig.with(at));
    SimpleMatrix slopes = new SimpleMatrix(at.length, 1);
    for (int k = 0; k < at.length; k++) {
      double[] nudged = at.clone();
      nudged[k] += nudge;
      slopes.set(k, (quantity.applyAsDouble(rig.with(nudged)) - value) / nudge);
    }
    double deviation =
        covariances.stream()
            .mapToDouble(c -> Math.sqrt(slopes.dot(c.mult(slopes))))
            .max()
            .orElseThrow();
    return Double.isNaN(deviation) ? Double.POSITIVE_INFINITY : deviation;
  }

  /** For each view, the index of the first that is like it. */
  static int[] groups(List<View> views, Board board, int width, int height) {
    double alikePx = ALIKE * Math.hypot(width, height);
    int[] groups = new int[views.size()];
    List<Integer> leaders = new ArrayList<>();
    for (int i = 0; i < groups.length; i++) {
      View view = views.get(i);
      List<View> turns =
          IntStream.of(board.symmetries()).mapToObj(q -> view.turned(board, q)).toList();
      groups[i] =
          leaders.stream()
              .filter(k -> turns.stream().anyMatch(turn -> turn.distancePx(views.get(k)) < alikePx))
              .findFirst()
              .orElse(i);
      if (groups[i] == i) {
        leaders.add(i);
      }
    }
    return groups;
  }

  /** Views that are alike share the weight of one, so that a pause does not outvote the rest. */
  private Adjustment adjust(boolean wary) {
    Rig frame = rig;
    List<Shot> ordered = new ArrayList<>();
    List<Adjustment.Block> blocks = new ArrayList<>();
    for (int camera = 0; camera < noisePx.length; camera++) {
      int first = camera;
      List<Shot> own =
          shotsOf(first).filter(shot -> first == 0 || shot.views().size() == 1).toList();
      PinholeCamera lens = rig.cameras().get(first);
      int[] groups =
          groups(
              own.stream().map(shot -> shot.view(first)).toList(),
              rig.board(),
              lens.width(),
              lens.height());
      for (int i = 0; i < groups.length; i++) {
        Shot shot = own.get(i);
        int group = groups[i];
        blocks.add(
            new Adjustment.Block(
                (shared, pose) -> residuals(frame.with(shared), frame.pose(pose, 0), shot),
                rig.parameters(shot.pose()),
                1.0 / (double) IntStream.of(groups).filter(other -> other == group).count(),
                ordered.size() + group));
      }
      ordered.addAll(own);
    }
    Adjustment adjustment = new Adjustment(rig.parameters(), blocks);
    adjustment.solve(wary);
    rig = rig.with(adjustment.shared());
    shots =
        IntStream.range(0, blocks.size())
            .mapToObj(i -> new Shot(ordered.get(i).views(), frame.pose(blocks.get(i).own(), 0)))
            .toList();
    return adjustment;
  }

  private double[] residuals(Rig trial, Pose pose, Shot shot) {
    double[] all = new double[2 * trial.board().corners() * shot.views().size()];
    int at = 0;
    for (int camera : shot.views().keySet()) {
      for (double residual : trial.residualsPx(camera, pose, shot.view(camera))) {
        all[at++] = residual / noisePx[camera];
      }
    }
    return all;
  }

  private boolean rejectBad() {
    double[] limitsPx = new double[noisePx.length];
    Arrays.setAll(
        limitsPx,
        camera ->
            Math.max(
                FINE_PX,
                BAD * Planar.median(shotsOf(camera).mapToDouble(s -> s.rmsPx(rig, camera)))));
    Predicate<Shot> bad =
        shot -> shot.views().keySet().stream().anyMatch(c -> shot.rmsPx(rig, c) > limitsPx[c]);
    boolean any = rejected.addAll(shots.stream().filter(bad).toList());
    shots = shots.stream().filter(bad.negate()).toList();
    return any;
  }
}
