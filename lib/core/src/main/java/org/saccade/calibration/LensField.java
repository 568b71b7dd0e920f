package org.saccade.calibration;

import java.util.stream.Stream;
import org.saccade.geometry.ImagePoint;
import org.saccade.geometry.PinholeCamera;
import org.saccade.geometry.Vector3;

/**
 * A camera within the cone where its lens model holds. Further out the polynomial folds back, and
 * would put things that lie far outside the view in the middle of the image.
 */
final class LensField {
  private static final ImagePoint NOWHERE = new ImagePoint(Double.NaN, Double.NaN);
  private static final double STEP_RAD = 1e-3;

  private final PinholeCamera camera;
  private final double leastCosine;

  LensField(PinholeCamera camera) {
    this.camera = camera;
    leastCosine =
        Stream.of(Vector3.X, Vector3.Y, Vector3.X.times(-1), Vector3.Y.times(-1))
            .mapToDouble(side -> Math.cos(foldRad(side)))
            .max()
            .orElseThrow();
  }

  private double foldRad(Vector3 side) {
    double reached = 0;
    double angle = 0;
    for (; angle + STEP_RAD < Math.PI; angle += STEP_RAD) {
      double next = angle + STEP_RAD;
      Vector3 ray = side.times(Math.sin(next)).plus(Vector3.Z.times(Math.cos(next)));
      ImagePoint bent = camera.distortion().distort(ray);
      double radius = bent.x() * side.x() + bent.y() * side.y();
      if (!(radius > reached)) {
        break;
      }
      reached = radius;
    }
    return angle;
  }

  /** Where a point appears; NaN outside the cone. */
  ImagePoint project(Vector3 point) {
    return point.z() >= leastCosine * point.length() ? camera.project(point) : NOWHERE;
  }
}
