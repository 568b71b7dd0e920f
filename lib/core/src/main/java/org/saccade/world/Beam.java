package org.saccade.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.saccade.geometry.Vector3;
import org.saccade.image.Window;

/**
 * A rectangle of {@link Rays}, the planes that enclose them, and its quarters. Passing the shapes
 * down this tree leaves each ray only the few that lie in its direction.
 */
final class Beam {
  /** A tile is at most this wide and high, so that threads share a frame evenly. */
  static final int MAX_SIDE = 24;

  private static final int MIN_SIDE = 4;

  /** A beam with the bodies that it may meet, nearest first. */
  static final class Tile {
    final Window pixels;
    final Body[] bodies;

    private Tile(Window pixels, Body[] bodies) {
      this.pixels = pixels;
      this.bodies = bodies;
    }
  }

  private final Window pixels;
  private final Vector3[] inwardNormals;
  private final List<Beam> parts = new ArrayList<>();

  Beam(Rays rays, Window pixels) {
    this.pixels = pixels;
    inwardNormals = walls(rays, pixels);
    int width = pixels.width() > MIN_SIDE ? (pixels.width() + 1) / 2 : pixels.width();
    int height = pixels.height() > MIN_SIDE ? (pixels.height() + 1) / 2 : pixels.height();
    if (width < pixels.width() || height < pixels.height()) {
      for (int y = pixels.y(); y < pixels.bottom(); y += height) {
        for (int x = pixels.x(); x < pixels.right(); x += width) {
          parts.add(new Beam(rays, new Window(x, y, width, height).intersection(pixels)));
        }
      }
    }
  }

  /** The sides of a pyramid about the rays next to the window; none if they spread too wide. */
  private static Vector3[] walls(Rays rays, Window pixels) {
    Window rim =
        new Window(pixels.x() - 1, pixels.y() - 1, pixels.width() + 2, pixels.height() + 2)
            .intersection(new Window(0, 0, rays.columns, rays.rows));
    Vector3 axis =
        rays.get((rim.y() + rim.height() / 2) * rays.columns + rim.x() + rim.width() / 2);
    Vector3 right = Vector3.Y.cross(axis);
    if (!(right.length() > 1e-3)) {
      return new Vector3[0];
    }
    Vector3 down = axis.cross(right);
    Vector3[] outward = {right, right.times(-1), down, down.times(-1)};
    double[] slopes = new double[outward.length];
    for (int y = rim.y(); y < rim.bottom(); y++) {
      int step = y == rim.y() || y == rim.bottom() - 1 ? 1 : rim.width() - 1;
      for (int x = rim.x(); x < rim.right(); x += step) {
        Vector3 ray = rays.get(y * rays.columns + x);
        if (!(ray.dot(axis) > 0.05)) {
          return new Vector3[0];
        }
        for (int side = 0; side < outward.length; side++) {
          slopes[side] = Math.max(slopes[side], ray.dot(outward[side]) / ray.dot(axis));
        }
      }
    }
    Vector3[] normals = new Vector3[outward.length];
    Arrays.setAll(normals, side -> axis.times(slopes[side] + 1e-6).minus(outward[side]));
    return normals;
  }

  /** Adds tiles that cover the beam, each with those of {@code bodies} that it may meet. */
  void cull(Body[] bodies, List<Tile> tiles) {
    Body[] seen = new Body[bodies.length];
    int count = 0;
    for (Body body : bodies) {
      if (mayMeet(body)) {
        seen[count++] = body;
      }
    }
    seen = Arrays.copyOf(seen, count);
    if (parts.isEmpty() || (count <= 2 && Math.max(pixels.width(), pixels.height()) <= MAX_SIDE)) {
      tiles.add(new Tile(pixels, seen));
    } else {
      for (Beam part : parts) {
        part.cull(seen, tiles);
      }
    }
  }

  private boolean mayMeet(Body body) {
    for (Vector3 normal : inwardNormals) {
      if (!body.reaches(normal)) {
        return false;
      }
    }
    return true;
  }
}
