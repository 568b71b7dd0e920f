package org.saccade.geometry;

import java.util.List;
import org.saccade.base.Require;

/**
 * Fisheye distortion: a ray at the angle θ to the axis lands at θ(1 + k1·θ² + … + k4·θ⁸). It sees
 * beyond a half space.
 *
 * @param k1 the coefficient of θ²
 * @param k2 that of θ⁴
 * @param k3 that of θ⁶
 * @param k4 that of θ⁸
 */
public record Equidistant(double k1, double k2, double k3, double k4) implements Distortion {
  /** Checks that all are finite. */
  public Equidistant {
    Require.finite("a coefficient of distortion", k1 + k2 + k3 + k4);
  }

  @Override
  public ImagePoint distort(Vector3 direction) {
    double off = Math.sqrt(direction.x() * direction.x() + direction.y() * direction.y());
    double onAxis = direction.z() > 0 ? 0 : Double.NaN;
    double scale = off == 0 ? onAxis : radius(Math.atan2(off, direction.z())) / off;
    return new ImagePoint(direction.x() * scale, direction.y() * scale);
  }

  private double radius(double angle) {
    double a2 = angle * angle;
    return angle * (1 + a2 * (k1 + a2 * (k2 + a2 * (k3 + a2 * k4))));
  }

  /** Newton's method from the centre outward, kept to where the polynomial has not folded back. */
  @Override
  public Vector3 undistort(ImagePoint point) {
    double wanted = Math.sqrt(point.x() * point.x() + point.y() * point.y());
    if (wanted == 0) {
      return Vector3.Z;
    }
    double angle = 0;
    double step = wanted;
    double error = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < 100; attempt++) {
      double next = angle + step;
      double miss = wanted - radius(next);
      double a2 = next * next;
      double slope = 1 + a2 * (3 * k1 + a2 * (5 * k2 + a2 * (7 * k3 + a2 * 9 * k4)));
      if (Math.abs(miss) >= error || slope <= 0 || next > Math.PI) {
        step /= 2;
        continue;
      }
      if (Math.abs(miss) < 1e-12) {
        double scale = Math.sin(next) / wanted;
        return new Vector3(point.x() * scale, point.y() * scale, Math.cos(next));
      }
      angle = next;
      error = Math.abs(miss);
      step = miss / slope;
    }
    return new Vector3(Double.NaN, Double.NaN, Double.NaN);
  }

  @Override
  public List<Double> coefficients() {
    return List.of(k1, k2, k3, k4);
  }
}
