package org.saccade.world;

import org.saccade.geometry.Vector3;

/** A rectangle in the plane z = 0. Its texture runs along x and y from the corner least in both. */
record Sheet(Vector3 half) implements Form {
  @Override
  public boolean hit(Ray ray) {
    double t = -ray.oz / ray.dz;
    return Math.abs(ray.ox + t * ray.dx) <= half.x()
        && Math.abs(ray.oy + t * ray.dy) <= half.y()
        && ray.offer(t, 0);
  }

  @Override
  public void describe(int face, Spot spot) {
    spot.lieOn(0, 0, 1);
    spot.u = spot.x + half.x();
    spot.v = spot.y + half.y();
    spot.ux = spot.ax;
    spot.vx = spot.ay;
    spot.uy = spot.bx;
    spot.vy = spot.by;
  }

  @Override
  public void occupy(Voxeliser cells) {
    cells.surface(Polygon.facesOf(Vector3.ZERO, half).get(4));
  }
}
