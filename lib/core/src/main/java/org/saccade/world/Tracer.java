package org.saccade.world;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.saccade.geometry.Vector3;
import org.saccade.image.Window;

/**
 * One thread's work on a view. First each pixel casts one ray, and filters the texture that it
 * meets. Then the pixels beside another face cast many, and shade each face once, at the middle of
 * what they see of it. So a pixel's value does not jump when an edge comes near.
 */
final class Tracer {
  private static final long SKY = -1;

  /** What the tracers of one view fill in. Range and faces have the border of {@link Rays}. */
  static final class Buffers {
    final float[] intensity;
    final float[] rangeM;
    final long[] faces;

    Buffers(Rays rays) {
      intensity = new float[(rays.columns - 2) * (rays.rows - 2)];
      rangeM = new float[rays.columns * rays.rows];
      faces = new long[rangeM.length];
    }
  }

  /** The rays of one pixel that met one face, and the sum of their hits. */
  private static final class Share {
    @Nullable Body body;
    long face;
    int rays;
    double x;
    double y;
    double z;
    double rangeM;
  }

  private final Rays rays;
  private final Window image;
  private final Buffers out;
  private final double sky;
  private final int side;
  private final Share[] shares;
  private final Ray ray = new Ray();
  private final Spot spot = new Spot();
  private final Spot end = new Spot();
  private final Row row = new Row();

  Tracer(Rays rays, Buffers out, double sky, int side) {
    this.rays = rays;
    this.image = new Window(1, 1, rays.columns - 2, rays.rows - 2);
    this.out = out;
    this.sky = sky;
    this.side = side;
    shares = new Share[side * side];
    Arrays.setAll(shares, i -> new Share());
  }

  void castCentres(Beam.Tile tile) {
    Window inside = tile.pixels.intersection(image);
    for (int y = tile.pixels.y(); y < tile.pixels.bottom(); y++) {
      row.clear(y * rays.columns + tile.pixels.x(), tile.pixels.width());
      int index = 0;
      while (index < tile.bodies.length && tile.bodies[index].hit(row, index, rays, ray)) {
        index++;
      }
      for (int from = 0; from < row.length; ) {
        from = finishRun(tile.bodies, from);
      }
      if (inside.contains(inside.x(), y)) {
        System.arraycopy(
            row.shade,
            inside.x() - tile.pixels.x(),
            out.intensity,
            (y - 1) * image.width() + inside.x() - 1,
            inside.width());
      }
    }
  }

  /** Records and shades the run of pixels that see the same face, and tells where it ends. */
  private int finishRun(Body[] bodies, int from) {
    int index = row.body[from];
    int face = row.face[from];
    boolean lit = rays.isLit(row.start + from);
    Body body = index < 0 ? null : bodies[index];
    long id = id(body, face);
    int to = from;
    for (;
        to < row.length
            && row.body[to] == index
            && row.face[to] == face
            && rays.isLit(row.start + to) == lit;
        to++) {
      out.faces[row.start + to] = id;
      out.rangeM[row.start + to] = body == null ? Float.NaN : (float) row.reach[to];
    }
    if (lit && body != null) {
      body.shade(row, from, to - 1, rays, spot, end);
    } else {
      Arrays.fill(row.shade, from, to, lit ? (float) sky : 0);
    }
    return to;
  }

  private @Nullable Body nearest(Body[] bodies, double x, double y, double z) {
    ray.reach = Double.POSITIVE_INFINITY;
    Body nearest = null;
    for (Body body : bodies) {
      if (body.nearM > ray.reach) {
        break;
      }
      if (body.hit(ray, x, y, z)) {
        nearest = body;
      }
    }
    return nearest;
  }

  private static long id(@Nullable Body body, int face) {
    return body == null ? SKY : (long) body.number << 32 | face;
  }

  void smooth(Beam.Tile tile, boolean everyPixel) {
    Window inside = tile.pixels.intersection(image);
    if (inside.isEmpty()
        || (!everyPixel
            && isOneFace(
                inside.y() * rays.columns + inside.x(), inside.width(), inside.height()))) {
      return;
    }
    for (int y = inside.y(); y < inside.bottom(); y++) {
      for (int x = inside.x(); x < inside.right(); x++) {
        int pixel = y * rays.columns + x;
        if ((everyPixel || !isOneFace(pixel, 1, 1)) && rays.isLit(pixel)) {
          smooth(tile.bodies, pixel, (y - 1) * image.width() + x - 1);
        }
      }
    }
  }

  /** Whether a rectangle from {@code pixel} on, and its neighbours, see a single face. */
  private boolean isOneFace(int pixel, int width, int height) {
    long[] faces = out.faces;
    long own = faces[pixel];
    for (int left = pixel - rays.columns - 1, y = -1; y <= height; y++, left += rays.columns) {
      for (int at = left; at < left + width + 2; at++) {
        if (faces[at] != own) {
          return false;
        }
      }
    }
    return true;
  }

  private void smooth(Body[] bodies, int pixel, int target) {
    Vector3 centre = rays.get(pixel);
    Vector3 a =
        new Vector3(rays.perColumn(pixel, 0), rays.perColumn(pixel, 1), rays.perColumn(pixel, 2));
    Vector3 b = new Vector3(rays.perRow(pixel, 0), rays.perRow(pixel, 1), rays.perRow(pixel, 2));

    double part = 1.0 / shares.length;
    int count = 0;
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < side; j++) {
        // A turned grid, in which no two rays share a row or a column.
        double right = (i * side + j + 0.5) * part - 0.5;
        double down = (j * side + side - i - 0.5) * part - 0.5;
        double x = centre.x() + right * a.x() + down * b.x();
        double y = centre.y() + right * a.y() + down * b.y();
        double z = centre.z() + right * a.z() + down * b.z();
        count = tally(count, nearest(bodies, x, y, z), x, y, z);
      }
    }
    if (count == 1 && shares[0].face == out.faces[pixel]) {
      return;
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      Share share = shares[i];
      if (share.body == null) {
        sum += share.rays * sky;
      } else {
        double per = 1.0 / share.rays;
        share.body.describe(
            spot,
            (int) share.face,
            share.x * per,
            share.y * per,
            share.z * per,
            share.rangeM * per,
            rays,
            pixel);
        sum += share.rays * share.body.intensity(spot, (int) share.face);
      }
    }
    out.intensity[target] = (float) (sum * part);
  }

  /** Adds the last ray to the share of its face, and gives the new number of shares. */
  private int tally(int count, @Nullable Body body, double x, double y, double z) {
    long face = id(body, ray.face);
    int i = 0;
    while (i < count && shares[i].face != face) {
      i++;
    }
    Share share = shares[i];
    if (i == count) {
      share.body = body;
      share.face = face;
      share.rays = 0;
      share.x = 0;
      share.y = 0;
      share.z = 0;
      share.rangeM = 0;
    }
    share.rays++;
    share.x += ray.reach * x;
    share.y += ray.reach * y;
    share.z += ray.reach * z;
    share.rangeM += ray.reach;
    return Math.max(count, i + 1);
  }
}
