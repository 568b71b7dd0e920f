package org.saccade.calibration.lens;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.saccade.geometry.ImagePoint;
import org.saccade.geometry.PinholeCamera;
import org.saccade.geometry.Pose;
import org.saccade.geometry.Rotation;
import org.saccade.geometry.Vector3;

/**
 * One camera or two, as the adjustment sees them.
 *
 * @param second the map from the first camera's coordinates to the second's
 * @param lagS how much later than its stamp a view with velocities belongs
 * @param trailPx how far corners from events lie behind the moving board, since a pixel fires only
 *     once its light has changed by a threshold. Left out, it would pass for a lag, and the more so
 *     the slower the board.
 */
record Rig(
    Board board,
    LensModel model,
    List<PinholeCamera> cameras,
    Pose second,
    double lagS,
    double trailPx) {
  private static final int LENS = 8;

  /** The values to adjust. Each is of the order of 1, whatever the sizes of sensor and board. */
  double[] parameters() {
    DoubleStream.Builder values = DoubleStream.builder();
    for (PinholeCamera camera : cameras) {
      DoubleStream.of(camera.fx(), camera.fy(), camera.cx(), camera.cy())
          .forEach(px -> values.add(px / camera.width()));
      camera.distortion().coefficients().subList(0, 4).forEach(values::add);
    }
    if (cameras.size() == 2) {
      DoubleStream.of(parameters(second)).forEach(values::add);
      values.add(lagS).add(trailPx);
    }
    return values.build().toArray();
  }

  Rig with(double[] values) {
    List<PinholeCamera> changed = new ArrayList<>();
    for (PinholeCamera camera : cameras) {
      int at = LENS * changed.size();
      int width = camera.width();
      changed.add(
          new PinholeCamera(
              width,
              camera.height(),
              Math.max(1e-6, values[at] * width),
              Math.max(1e-6, values[at + 1] * width),
              values[at + 2] * width,
              values[at + 3] * width,
              model.distortion(values[at + 4], values[at + 5], values[at + 6], values[at + 7])));
    }
    return cameras.size() == 1
        ? new Rig(board, model, changed, second, lagS, trailPx)
        : new Rig(
            board,
            model,
            changed,
            pose(values, 2 * LENS),
            values[2 * LENS + 6],
            values[2 * LENS + 7]);
  }

  double[] parameters(Pose pose) {
    Vector3 turn = pose.rotation().toVector();
    Vector3 place = pose.position().times(1 / unitM());
    return new double[] {turn.x(), turn.y(), turn.z(), place.x(), place.y(), place.z()};
  }

  Pose pose(double[] values, int at) {
    return new Pose(
        new Vector3(values[at + 3], values[at + 4], values[at + 5]).times(unitM()),
        Rotation.ofVector(new Vector3(values[at], values[at + 1], values[at + 2])));
  }

  private double unitM() {
    return 10 * board.squareM();
  }

  /** Each corner as seen less as modelled, x and y in turn, for a board's pose in camera 0. */
  double[] residualsPx(int camera, Pose boardPose, View view) {
    Pose pose = camera == 0 ? boardPose : second.times(boardPose);
    Vector3 x = pose.rotation().apply(Vector3.X);
    Vector3 y = pose.rotation().apply(Vector3.Y);
    PinholeCamera lens = cameras.get(camera);
    double[] residuals = new double[2 * board.corners()];
    for (int i = 0; i < board.corners(); i++) {
      Vector3 corner = board.corner(i);
      ImagePoint model =
          lens.project(pose.position().plus(x.times(corner.x())).plus(y.times(corner.y())));
      // A corner behind the camera is far off, and must not make the whole sum NaN.
      boolean behind = Double.isNaN(model.x());
      residuals[2 * i] = behind ? lens.width() : view.corners().get(i).x() - model.x();
      residuals[2 * i + 1] = behind ? lens.width() : view.corners().get(i).y() - model.y();
      if (!view.velocities().isEmpty()) {
        ImagePoint velocity = view.velocities().get(i);
        double speed = Math.hypot(velocity.x(), velocity.y());
        double lateS = lagS + (view.trails() && speed > 0 ? trailPx / speed : 0);
        residuals[2 * i] += lateS * velocity.x();
        residuals[2 * i + 1] += lateS * velocity.y();
      }
    }
    return residuals;
  }
}
