package org.saccade.world;

import org.saccade.geometry.Vector3;

/** A closed cylinder about the origin, along z. */
record Cylinder(double radius, double halfHeight) implements Form, Voxeliser.Solid {
  private static final int BOTTOM = 3;
  private static final int TOP = 4;

  @Override
  public Vector3 half() {
    return new Vector3(radius, radius, halfHeight);
  }

  @Override
  public boolean hit(Ray ray) {
    double flat = ray.dx * ray.dx + ray.dy * ray.dy;
    double moment = ray.ox * ray.dy - ray.oy * ray.dx;
    double inside = flat * radius * radius - moment * moment;
    if (inside < 0) {
      return false;
    }
    double middle = -(ray.ox * ray.dx + ray.oy * ray.dy) / flat;
    double chord = Math.sqrt(inside) / flat;
    if (side(ray, middle - chord)) {
      return true;
    }
    boolean side = side(ray, middle + chord);
    boolean bottom = cap(ray, -halfHeight, BOTTOM);
    return cap(ray, halfHeight, TOP) || bottom || side;
  }

  private boolean side(Ray ray, double t) {
    return Math.abs(ray.oz + t * ray.dz) <= halfHeight
        && ray.offer(t, Spot.faceAround(ray.ox + t * ray.dx, ray.oy + t * ray.dy));
  }

  private boolean cap(Ray ray, double z, int face) {
    double t = (z - ray.oz) / ray.dz;
    double x = ray.ox + t * ray.dx;
    double y = ray.oy + t * ray.dy;
    return x * x + y * y <= radius * radius && ray.offer(t, face);
  }

  @Override
  public void describe(int face, Spot spot) {
    if (face >= BOTTOM) {
      spot.lieOn(0, 0, 1);
      spot.mapAlong(2, face == TOP ? 1 : -1, half());
    } else {
      spot.lieOn(spot.x / radius, spot.y / radius, 0);
      spot.mapAround(radius);
      spot.setV(halfHeight - spot.z, 0, 0, -1);
    }
  }

  @Override
  public void occupy(Voxeliser cells) {
    cells.solid(this, half());
  }

  @Override
  public boolean contains(Vector3 point) {
    return Math.abs(point.z()) <= halfHeight
        && point.x() * point.x() + point.y() * point.y() <= radius * radius;
  }

  @Override
  public boolean meets(Polygon polygon) {
    return polygon
        .within(half().times(-1), half())
        .map(corner -> new Vector3(corner.x(), corner.y(), 0))
        .comesWithin(radius);
  }
}
