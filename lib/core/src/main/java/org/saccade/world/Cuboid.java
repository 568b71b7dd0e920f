package org.saccade.world;

import org.saccade.geometry.Vector3;

/** A box about the origin. Faces 2a and 2a + 1 are the low and the high one along axis a. */
record Cuboid(Vector3 half) implements Form, Voxeliser.Solid {
  @Override
  public boolean hit(Ray ray) {
    double enter = Double.NEGATIVE_INFINITY;
    double leave = Double.POSITIVE_INFINITY;
    int enterFace = 0;
    int leaveFace = 0;
    for (int axis = 0; axis < 3; axis++) {
      double origin = axis == 0 ? ray.ox : axis == 1 ? ray.oy : ray.oz;
      double perStep = 1 / (axis == 0 ? ray.dx : axis == 1 ? ray.dy : ray.dz);
      double ahead = Math.copySign(half.get(axis), perStep);
      double near = (-ahead - origin) * perStep;
      double far = (ahead - origin) * perStep;
      if (near > enter) {
        enter = near;
        enterFace = 2 * axis + (perStep > 0 ? 0 : 1);
      }
      if (far < leave) {
        leave = far;
        leaveFace = 2 * axis + (perStep > 0 ? 1 : 0);
      }
    }
    return enter <= leave && (ray.offer(enter, enterFace) || ray.offer(leave, leaveFace));
  }

  @Override
  public void describe(int face, Spot spot) {
    int axis = face / 2;
    spot.lieOn(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
    spot.mapAlong(axis, face % 2 == 0 ? -1 : 1, half);
  }

  @Override
  public void occupy(Voxeliser cells) {
    cells.solid(this, half);
  }

  @Override
  public boolean contains(Vector3 point) {
    return Math.abs(point.x()) <= half.x()
        && Math.abs(point.y()) <= half.y()
        && Math.abs(point.z()) <= half.z();
  }

  @Override
  public boolean meets(Polygon polygon) {
    return !polygon.within(half.times(-1), half).isEmpty();
  }
}
