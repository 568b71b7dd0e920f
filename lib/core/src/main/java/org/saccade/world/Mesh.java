package org.saccade.world;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saccade.geometry.Vector3;

/** Triangles, each of which is a face. */
final class Mesh implements Form {
  /** A triangle's corner, with its place in the texture (as x and y) and its normal if it has. */
  record Corner(Vector3 point, @Nullable Vector3 texel, @Nullable Vector3 normal) {}

  /** A triangle, with its material's texture if it has one. */
  record Triangle(Corner a, Corner b, Corner c, @Nullable Texture texture) {}

  private final List<Triangle> triangles;
  private final BoxTree tree;

  Mesh(List<Triangle> triangles) {
    this.triangles = triangles;
    double[] packed = new double[9 * triangles.size()];
    for (int i = 0; i < triangles.size(); i++) {
      Triangle triangle = triangles.get(i);
      for (int axis = 0; axis < 3; axis++) {
        double origin = triangle.a.point.get(axis);
        packed[9 * i + axis] = origin;
        packed[9 * i + 3 + axis] = triangle.b.point.get(axis) - origin;
        packed[9 * i + 6 + axis] = triangle.c.point.get(axis) - origin;
      }
    }
    tree = new BoxTree(packed);
  }

  @Override
  public Vector3 half() {
    return tree.high().minus(tree.low()).times(0.5);
  }

  @Override
  public Vector3 centre() {
    return tree.high().plus(tree.low()).times(0.5);
  }

  @Override
  public boolean hit(Ray ray) {
    return tree.hit(ray);
  }

  @Override
  public void describe(int face, Spot spot) {
    Triangle t = triangles.get(face);
    Vector3 toB = t.b.point.minus(t.a.point);
    Vector3 toC = t.c.point.minus(t.a.point);
    Vector3 area = toB.cross(toC);
    double perLength = 1 / area.length();
    Vector3 normal = area.times(perLength);
    spot.lieOn(normal.x(), normal.y(), normal.z());
    // The gradients of the weights of corners b and c.
    Vector3 slopeB = toC.cross(normal).times(perLength);
    Vector3 slopeC = normal.cross(toB).times(perLength);
    Vector3 offset = new Vector3(spot.x, spot.y, spot.z).minus(t.a.point);
    double weightB = slopeB.dot(offset);
    double weightC = slopeC.dot(offset);
    if (t.a.texel != null && t.b.texel != null && t.c.texel != null) {
      Vector3 texel = blend(t.a.texel, t.b.texel, t.c.texel, weightB, weightC);
      Vector3 stepB = t.b.texel.minus(t.a.texel);
      Vector3 stepC = t.c.texel.minus(t.a.texel);
      Vector3 u = slopeB.times(stepB.x()).plus(slopeC.times(stepC.x()));
      Vector3 v = slopeB.times(stepB.y()).plus(slopeC.times(stepC.y()));
      spot.setU(texel.x(), u.x(), u.y(), u.z());
      spot.setV(texel.y(), v.x(), v.y(), v.z());
      spot.inTiles = true;
    } else {
      int axis = Math.abs(normal.x()) > Math.abs(normal.y()) ? 0 : 1;
      axis = Math.abs(normal.z()) > Math.abs(normal.get(axis)) ? 2 : axis;
      spot.mapAlong(axis, Math.signum(normal.get(axis)), Vector3.ZERO);
    }
    if (t.a.normal != null && t.b.normal != null && t.c.normal != null) {
      Vector3 smooth = blend(t.a.normal, t.b.normal, t.c.normal, weightB, weightC);
      double length = smooth.length() + Double.MIN_NORMAL;
      spot.bend(smooth.x() / length, smooth.y() / length, smooth.z() / length);
    }
  }

  private static Vector3 blend(Vector3 a, Vector3 b, Vector3 c, double weightB, double weightC) {
    return a.times(1 - weightB - weightC).plus(b.times(weightB)).plus(c.times(weightC));
  }

  @Override
  public @Nullable Texture texture(int face) {
    return triangles.get(face).texture;
  }

  @Override
  public void occupy(Voxeliser cells) {
    triangles.forEach(t -> cells.surface(new Polygon(List.of(t.a.point, t.b.point, t.c.point))));
  }
}
