package org.saccade.world;

import org.saccade.geometry.Vector3;

/** A ball about the origin. Its texture runs round the equator, and down from the pole at +z. */
record Sphere(double radius) implements Form, Voxeliser.Solid {
  @Override
  public Vector3 half() {
    return new Vector3(radius, radius, radius);
  }

  @Override
  public boolean hit(Ray ray) {
    double perSquare = 1 / (ray.dx * ray.dx + ray.dy * ray.dy + ray.dz * ray.dz);
    double middle = -(ray.ox * ray.dx + ray.oy * ray.dy + ray.oz * ray.dz) * perSquare;
    double x = ray.ox + middle * ray.dx;
    double y = ray.oy + middle * ray.dy;
    double z = ray.oz + middle * ray.dz;
    double inside = radius * radius - x * x - y * y - z * z;
    if (inside < 0) {
      return false;
    }
    double chord = Math.sqrt(inside * perSquare);
    double t = middle - chord > Ray.NEAR_M ? middle - chord : middle + chord;
    return ray.offer(t, Spot.faceAround(ray.ox + t * ray.dx, ray.oy + t * ray.dy));
  }

  @Override
  public void describe(int face, Spot spot) {
    spot.lieOn(spot.x / radius, spot.y / radius, spot.z / radius);
    spot.mapAround(radius);
    double off = Math.sqrt(spot.x * spot.x + spot.y * spot.y) + 1e-15;
    spot.setV(radius * Spot.angle(off, spot.z), 0, 0, -radius / off);
  }

  @Override
  public void occupy(Voxeliser cells) {
    cells.solid(this, half());
  }

  @Override
  public boolean contains(Vector3 point) {
    return point.length() <= radius;
  }

  @Override
  public boolean meets(Polygon polygon) {
    return polygon.comesWithin(radius);
  }
}
