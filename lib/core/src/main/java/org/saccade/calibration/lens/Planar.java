package org.saccade.calibration.lens;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.saccade.geometry.PinholeCamera;
import org.saccade.geometry.Pose;
import org.saccade.geometry.Rotation;
import org.saccade.geometry.Vector3;

/** First guesses in closed form, from which the adjustment starts. */
final class Planar {
  private static final int SAMPLE = 15;

  private Planar() {}

  /** The centred lens without distortion that best explains some views, of a ladder of them. */
  static PinholeCamera camera(
      int width, int height, LensModel model, Board board, List<View> views) {
    int step = Math.max(1, views.size() / SAMPLE);
    List<View> sample =
        IntStream.range(0, views.size() / step).mapToObj(i -> views.get(i * step)).toList();
    PinholeCamera best =
        PinholeCamera.ofFieldOfView(width, height, 60).with(model.distortion(0, 0, 0, 0));
    double least = Double.POSITIVE_INFINITY;
    int side = Math.max(width, height);
    for (double focal = 0.2 * side; focal < 30 * side; focal *= 1.25) {
      PinholeCamera camera =
          new PinholeCamera(width, height, focal, focal, best.cx(), best.cy(), best.distortion());
      double error =
          sample.stream().mapToDouble(view -> Math.log(1e-3 + errorPx(camera, board, view))).sum();
      if (error < least) {
        least = error;
        best = camera;
      }
    }
    return best;
  }

  private static double errorPx(PinholeCamera camera, Board board, View view) {
    Pose pose = pose(camera, board, view);
    return IntStream.range(0, board.corners())
        .mapToDouble(
            i -> camera.project(pose.apply(board.corner(i))).distanceTo(view.corners().get(i)))
        .average()
        .orElseThrow();
  }

  /**
   * The board in the camera's coordinates, from the homography between its corners and their rays.
   */
  static Pose pose(PinholeCamera camera, Board board, View view) {
    double unitM = board.corner(0).length();
    double[][] normal = new double[9][9];
    Vector3 ahead = Vector3.ZERO;
    for (int i = 0; i < board.corners(); i++) {
      Vector3 ray = camera.unproject(view.corners().get(i).x(), view.corners().get(i).y());
      if (!ray.isFinite()) {
        continue;
      }
      ahead = ahead.plus(ray);
      double[] point = {board.corner(i).x() / unitM, board.corner(i).y() / unitM, 1};
      // The squared distance of H·point from the ray, as a quadratic form in H.
      for (int a = 0; a < 9; a++) {
        for (int b = 0; b < 9; b++) {
          double across = (a % 3 == b % 3 ? 1 : 0) - ray.get(a % 3) * ray.get(b % 3);
          normal[a][b] += point[a / 3] * point[b / 3] * across;
        }
      }
    }
    SimpleMatrix h = new SimpleMatrix(normal).svd().getV().getColumn(8);
    Vector3 x = new Vector3(h.get(0), h.get(1), h.get(2));
    Vector3 y = new Vector3(h.get(3), h.get(4), h.get(5));
    Vector3 centre = new Vector3(h.get(6), h.get(7), h.get(8));
    double scale = Math.copySign(2 / (x.length() + y.length() + 1e-12), centre.dot(ahead));
    return new Pose(
        centre.times(scale * unitM),
        rotation(List.of(Vector3.X, Vector3.Y), List.of(x.times(scale), y.times(scale))));
  }

  /** The rotation that brings some vectors nearest to others (Kabsch). */
  static Rotation rotation(List<Vector3> from, List<Vector3> to) {
    double[][] products = new double[3][3];
    for (int i = 0; i < from.size(); i++) {
      for (int k = 0; k < 9; k++) {
        products[k / 3][k % 3] += to.get(i).get(k / 3) * from.get(i).get(k % 3);
      }
    }
    SimpleSVD<SimpleMatrix> svd = new SimpleMatrix(products).svd();
    SimpleMatrix back = svd.getV().transpose();
    SimpleMatrix proper = SimpleMatrix.diag(1, 1, Math.signum(svd.getU().mult(back).determinant()));
    return Rotation.ofMatrix(svd.getU().mult(proper).mult(back).getDDRM().data);
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }
}
