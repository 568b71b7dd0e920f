package org.saccade.geometry;

import java.util.List;
import org.saccade.base.Require;

/**
 * Radial and tangential distortion (Brown and Conrady).
 *
 * @param k1 the radial coefficient of r²
 * @param k2 that of r⁴
 * @param p1 the first tangential coefficient
 * @param p2 the second
 * @param k3 the radial coefficient of r⁶
 */
public record Radtan(double k1, double k2, double p1, double p2, double k3) implements Distortion {
  /** Checks that all are finite. */
  public Radtan {
    Require.finite("a coefficient of distortion", k1 + k2 + p1 + p2 + k3);
  }

  @Override
  public ImagePoint distort(Vector3 direction) {
    double z = direction.z() > 0 ? direction.z() : Double.NaN;
    return distort(direction.x() / z, direction.y() / z);
  }

  private ImagePoint distort(double x, double y) {
    double r2 = x * x + y * y;
    double radial = 1 + r2 * (k1 + r2 * (k2 + r2 * k3));
    return new ImagePoint(
        x * radial + 2 * p1 * x * y + p2 * (r2 + 2 * x * x),
        y * radial + p1 * (r2 + 2 * y * y) + 2 * p2 * x * y);
  }

  /** Newton's method from the centre outward, kept to where the polynomial has not folded back. */
  @Override
  public Vector3 undistort(ImagePoint point) {
    double x = 0;
    double y = 0;
    double stepX = point.x();
    double stepY = point.y();
    double error = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < 100; attempt++) {
      double u = x + stepX;
      double v = y + stepY;
      ImagePoint reached = distort(u, v);
      double miss = reached.distanceTo(point);
      double r2 = u * u + v * v;
      double radial = 1 + r2 * (k1 + r2 * (k2 + r2 * k3));
      double slope = 2 * (k1 + r2 * (2 * k2 + 3 * k3 * r2));
      double xx = radial + slope * u * u + 2 * p1 * v + 6 * p2 * u;
      double xy = slope * u * v + 2 * p1 * u + 2 * p2 * v;
      double yy = radial + slope * v * v + 6 * p1 * v + 2 * p2 * u;
      double determinant = xx * yy - xy * xy;
      if (miss >= error || determinant <= 0 || radial <= 0) {
        stepX /= 2;
        stepY /= 2;
        continue;
      }
      if (miss < 1e-12) {
        return new Vector3(u, v, 1).unit();
      }
      x = u;
      y = v;
      error = miss;
      stepX = (yy * (point.x() - reached.x()) - xy * (point.y() - reached.y())) / determinant;
      stepY = (xx * (point.y() - reached.y()) - xy * (point.x() - reached.x())) / determinant;
    }
    return new Vector3(Double.NaN, Double.NaN, Double.NaN);
  }

  @Override
  public List<Double> coefficients() {
    return List.of(k1, k2, p1, p2, k3);
  }
}
