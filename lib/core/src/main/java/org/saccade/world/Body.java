package org.saccade.world;

import org.saccade.geometry.Pose;
import org.saccade.geometry.Vector3;

/** A shape as one pose of the camera sees it: the map from the camera's coordinates to its own. */
final class Body {
  /** No ray meets it sooner. */
  final double nearM;

  /** Tells it from the other bodies of the view. */
  final int number;

  private final Shape shape;
  private final Form form;
  private final double ambient;
  private final Vector3 sun;
  private final boolean sunlit;
  private final Vector3 half;
  private final Vector3 toCentre;
  private final double eyeX;
  private final double eyeY;
  private final double eyeZ;
  private final double xx;
  private final double xy;
  private final double xz;
  private final double yx;
  private final double yy;
  private final double yz;
  private final double zx;
  private final double zy;
  private final double zz;

  Body(World world, int number, Pose camera) {
    this.number = number;
    shape = world.shapes().get(number);
    form = shape.form();
    Pose inverse = shape.pose().inverse();
    ambient = world.ambient();
    sun = inverse.rotation().apply(world.sun());
    sunlit = sun.length() > 0;
    Pose eye = inverse.times(camera);
    eyeX = eye.position().x();
    eyeY = eye.position().y();
    eyeZ = eye.position().z();
    double[] m = eye.rotation().toMatrix();
    xx = m[0];
    xy = m[1];
    xz = m[2];
    yx = m[3];
    yy = m[4];
    yz = m[5];
    zx = m[6];
    zy = m[7];
    zz = m[8];
    half = form.half();
    toCentre = form.centre().minus(eye.position());
    nearM =
        new Vector3(
                Math.max(0, Math.abs(toCentre.x()) - half.x()),
                Math.max(0, Math.abs(toCentre.y()) - half.y()),
                Math.max(0, Math.abs(toCentre.z()) - half.z()))
            .length();
  }

  /** Whether its bounds reach the side of a plane through the eye that {@code normal} points to. */
  boolean reaches(Vector3 normal) {
    double x = xx * normal.x() + xy * normal.y() + xz * normal.z();
    double y = yx * normal.x() + yy * normal.y() + yz * normal.z();
    double z = zx * normal.x() + zy * normal.y() + zz * normal.z();
    double spread = Math.abs(x) * half.x() + Math.abs(y) * half.y() + Math.abs(z) * half.z();
    return x * toCentre.x() + y * toCentre.y() + z * toCentre.z() + spread >= 0;
  }

  /** Offers {@code ray} the hits along a direction of the camera, and tells whether it took one. */
  boolean hit(Ray ray, double x, double y, double z) {
    ray.ox = eyeX;
    ray.oy = eyeY;
    ray.oz = eyeZ;
    ray.dx = xx * x + xy * y + xz * z;
    ray.dy = yx * x + yy * y + yz * z;
    ray.dz = zx * x + zy * y + zz * z;
    return form.hit(ray);
  }

  /** Offers a row its hits as body {@code index}. False if all of it ends before this begins. */
  boolean hit(Row row, int index, Rays rays, Ray ray) {
    if (form instanceof Sheet) {
      hitSheet(row, index, rays);
      return true;
    }
    boolean reached = false;
    for (int i = 0; i < row.length; i++) {
      int pixel = row.start + i;
      ray.reach = row.reach[i];
      if (nearM <= ray.reach && !Float.isNaN(rays.get(pixel, 2))) {
        reached = true;
        if (hit(ray, rays.get(pixel, 0), rays.get(pixel, 1), rays.get(pixel, 2))) {
          row.reach[i] = ray.reach;
          row.body[i] = index;
          row.face[i] = ray.face;
        }
      }
    }
    return reached;
  }

  /** Planes fill most of most images, and here their hits give texture coordinates too. */
  private void hitSheet(Row row, int index, Rays rays) {
    for (int i = 0; i < row.length; i++) {
      double x = rays.get(row.start + i, 0);
      double y = rays.get(row.start + i, 1);
      double z = rays.get(row.start + i, 2);
      double t = -eyeZ / (zx * x + zy * y + zz * z);
      if (t < row.reach[i] && t > Ray.NEAR_M) {
        double u = eyeX + t * (xx * x + xy * y + xz * z);
        double v = eyeY + t * (yx * x + yy * y + yz * z);
        if (Math.abs(u) <= half.x() && Math.abs(v) <= half.y()) {
          row.reach[i] = t;
          row.body[i] = index;
          row.face[i] = 0;
          row.u[i] = u + half.x();
          row.v[i] = v + half.y();
        }
      }
    }
  }

  /** Shades the pixels {@code from} to {@code last} of a row, all of which see this body. */
  void shade(Row row, int from, int last, Rays rays, Spot spot, Spot end) {
    // On a plane that recedes little, the footprints between two pixels are all but a blend of
    // theirs.
    if (form instanceof Sheet
        && last - from > 1
        && Math.abs(row.reach[last] / row.reach[from] - 1) < 0.1) {
      describe(spot, row, from, rays);
      describe(end, row, last, rays);
      shape.texture(0).shade(row, from, last, spot, end, light(spot));
    } else {
      for (int i = from; i <= last; i++) {
        describe(spot, row, i, rays);
        row.shade[i] = (float) intensity(spot, row.face[i]);
      }
    }
  }

  private void describe(Spot spot, Row row, int i, Rays rays) {
    int pixel = row.start + i;
    double t = row.reach[i];
    describe(
        spot,
        row.face[i],
        t * rays.get(pixel, 0),
        t * rays.get(pixel, 1),
        t * rays.get(pixel, 2),
        t,
        rays,
        pixel);
  }

  /**
   * Fills in the spot about a point of the camera's, which {@code pixel} sees at {@code rangeM}.
   */
  void describe(
      Spot spot, int face, double x, double y, double z, double rangeM, Rays rays, int pixel) {
    spot.sightX = xx * x + xy * y + xz * z;
    spot.sightY = yx * x + yy * y + yz * z;
    spot.sightZ = zx * x + zy * y + zz * z;
    spot.x = eyeX + spot.sightX;
    spot.y = eyeY + spot.sightY;
    spot.z = eyeZ + spot.sightZ;
    double a = rangeM * rays.perColumn(pixel, 0);
    double b = rangeM * rays.perColumn(pixel, 1);
    double c = rangeM * rays.perColumn(pixel, 2);
    spot.ax = xx * a + xy * b + xz * c;
    spot.ay = yx * a + yy * b + yz * c;
    spot.az = zx * a + zy * b + zz * c;
    a = rangeM * rays.perRow(pixel, 0);
    b = rangeM * rays.perRow(pixel, 1);
    c = rangeM * rays.perRow(pixel, 2);
    spot.bx = xx * a + xy * b + xz * c;
    spot.by = yx * a + yy * b + yz * c;
    spot.bz = zx * a + zy * b + zz * c;
    form.describe(face, spot);
  }

  double intensity(Spot spot, int face) {
    return shape.texture(face).mean(spot) * light(spot);
  }

  private double light(Spot spot) {
    return sunlit ? ambient + spot.lightFrom(sun) : ambient;
  }
}
