package org.saccade.world;

import java.util.stream.IntStream;
import org.saccade.geometry.Vector3;

/** A hierarchy of bounding boxes over triangles, each split at the middle of its longest side. */
final class BoxTree {
  static final int MAX_DEPTH = 64;
  private static final int LEAF = 4;

  /** For each triangle a corner and the two edges from it. */
  private final double[] triangles;

  private final int[] order;

  /** For each node its least and its greatest x, y and z. */
  private final double[] boxes;

  /**
   * For each node two numbers: a leaf's run of {@link #order}, or its first child and −1 − axis.
   */
  private final int[] links;

  private int nodes = 1;

  BoxTree(double[] triangles) {
    this.triangles = triangles;
    order = IntStream.range(0, triangles.length / 9).toArray();
    boxes = new double[12 * order.length];
    links = new int[4 * order.length];
    build(0, 0, order.length, 0);
  }

  Vector3 low() {
    return new Vector3(boxes[0], boxes[1], boxes[2]);
  }

  Vector3 high() {
    return new Vector3(boxes[3], boxes[4], boxes[5]);
  }

  private void build(int node, int from, int to, int depth) {
    int longest = 0;
    double extent = -1;
    double middle = 0;
    for (int axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      double lowCentre = low;
      double highCentre = high;
      for (int i = from; i < to; i++) {
        int at = 9 * order[i] + axis;
        double edgeA = triangles[at + 3];
        double edgeB = triangles[at + 6];
        low = Math.min(low, triangles[at] + Math.min(0, Math.min(edgeA, edgeB)));
        high = Math.max(high, triangles[at] + Math.max(0, Math.max(edgeA, edgeB)));
        lowCentre = Math.min(lowCentre, centre(i, axis));
        highCentre = Math.max(highCentre, centre(i, axis));
      }
      boxes[6 * node + axis] = low - Ray.NEAR_M;
      boxes[6 * node + 3 + axis] = high + Ray.NEAR_M;
      if (highCentre - lowCentre > extent) {
        longest = axis;
        extent = highCentre - lowCentre;
        middle = lowCentre + extent / 2;
      }
    }
    int split = to - from <= LEAF || depth == MAX_DEPTH ? from : part(from, to, longest, middle);
    if (split == from || split == to) {
      links[2 * node] = from;
      links[2 * node + 1] = to;
      return;
    }
    int child = nodes;
    nodes += 2;
    links[2 * node] = child;
    links[2 * node + 1] = -1 - longest;
    build(child, from, split, depth + 1);
    build(child + 1, split, to, depth + 1);
  }

  private double centre(int i, int axis) {
    int at = 9 * order[i] + axis;
    return triangles[at] + (triangles[at + 3] + triangles[at + 6]) / 3;
  }

  private int part(int from, int to, int axis, double middle) {
    int split = from;
    for (int i = from; i < to; i++) {
      if (centre(i, axis) < middle) {
        int moved = order[i];
        order[i] = order[split];
        order[split++] = moved;
      }
    }
    return split;
  }

  boolean hit(Ray ray) {
    double perX = 1 / ray.dx;
    double perY = 1 / ray.dy;
    double perZ = 1 / ray.dz;
    int backX = perX < 0 ? 3 : 0;
    int backY = perY < 0 ? 3 : 0;
    int backZ = perZ < 0 ? 3 : 0;
    boolean found = false;
    int[] stack = ray.stack;
    stack[0] = 0;
    for (int top = 1; top > 0; ) {
      int node = stack[--top];
      int at = 6 * node;
      double enter = later(0, (boxes[at + backX] - ray.ox) * perX);
      enter = later(enter, (boxes[at + 1 + backY] - ray.oy) * perY);
      enter = later(enter, (boxes[at + 2 + backZ] - ray.oz) * perZ);
      if (enter > ray.reach
          || enter > (boxes[at + 3 - backX] - ray.ox) * perX
          || enter > (boxes[at + 4 - backY] - ray.oy) * perY
          || enter > (boxes[at + 5 - backZ] - ray.oz) * perZ) {
        continue;
      }
      int first = links[2 * node];
      int end = links[2 * node + 1];
      if (end < 0) {
        int nearer = (end == -1 ? backX : end == -2 ? backY : backZ) & 1;
        stack[top++] = first + 1 - nearer;
        stack[top++] = first + nearer;
      }
      for (int i = first; i < end; i++) {
        found |= hit(ray, order[i]);
      }
    }
    return found;
  }

  /** The greater, and {@code known} if the other is NaN, as it is for a ray in a box's face. */
  private static double later(double known, double other) {
    return other > known ? other : known;
  }

  /** After Möller and Trumbore, a little generous so that no ray slips between two triangles. */
  private boolean hit(Ray ray, int triangle) {
    double[] t = triangles;
    int at = 9 * triangle;
    double px = ray.dy * t[at + 8] - ray.dz * t[at + 7];
    double py = ray.dz * t[at + 6] - ray.dx * t[at + 8];
    double pz = ray.dx * t[at + 7] - ray.dy * t[at + 6];
    double scale = 1 / (px * t[at + 3] + py * t[at + 4] + pz * t[at + 5]);
    double sx = ray.ox - t[at];
    double sy = ray.oy - t[at + 1];
    double sz = ray.oz - t[at + 2];
    double a = (sx * px + sy * py + sz * pz) * scale;
    if (!(a >= -1e-9 && a <= 1 + 1e-9)) {
      return false;
    }
    double qx = sy * t[at + 5] - sz * t[at + 4];
    double qy = sz * t[at + 3] - sx * t[at + 5];
    double qz = sx * t[at + 4] - sy * t[at + 3];
    double b = (ray.dx * qx + ray.dy * qy + ray.dz * qz) * scale;
    return b >= -1e-9
        && a + b <= 1 + 1e-9
        && ray.offer((qx * t[at + 6] + qy * t[at + 7] + qz * t[at + 8]) * scale, triangle);
  }
}
