package org.saccade.calibration.lens;

import boofcv.struct.image.GrayF32;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saccade.geometry.ImagePoint;

/**
 * Places corners to a fraction of a pixel. A chessboard looks the same when turned half way about a
 * corner, whatever the blur and the camera's response. So the change that any motion makes to it
 * turns into its own negative, about the point midway between the corner's first and last places.
 */
enum Symmetry {
  /** Of an image of the board. */
  EVEN(1, 30),
  /** Of the sum of the events of a board that moves. */
  ODD(-1, 12);

  /** Of the way to the next corner. Many boards have outer squares of half the width. */
  private static final double REACH = 0.45;

  /** The most of a patch's variance that may be left unexplained. Noise alone leaves all of it. */
  private static final double MAX_MISFIT = 0.5;

  /** By how much the misfit of a board's rim exceeds that of a line of true corners. */
  private static final double RIM_RATIO = 1.7;

  private static final double RIM_MARGIN = 0.05;

  private static final int MAX_STEPS = 15;
  private static final double SETTLED_PX = 0.003;

  private final int sign;

  /** An image is halved while its squares stay this large, which blurs in proportion to them. */
  private final int workingSpacingPx;

  /** Corners, and the root mean square of their estimated errors. */
  record Refined(Grid grid, double errorPx) {}

  /** Its {@code misfit} is the part of the variance about it that is not symmetric. */
  private record Centre(ImagePoint point, double variance, double misfit) {}

  Symmetry(int sign, int workingSpacingPx) {
    this.sign = sign;
    this.workingSpacingPx = workingSpacingPx;
  }

  /** Moves each corner to its centre of symmetry; empty if one has none. */
  Optional<Refined> refine(GrayF32 image, Grid grid) {
    int factor = factor(grid);
    return refineSmooth(Images.blurred(Images.shrunk(image, factor)), grid.scaled(1.0 / factor))
        .map(small -> new Refined(small.grid.scaled(factor), small.errorPx * factor))
        .filter(refined -> this == EVEN || Sheet.holds(refined.grid));
  }

  /** Without the sides that are mostly not symmetric: the rim of a board can pass for a row. */
  Grid trimmed(GrayF32 image, Grid grid) {
    if (Math.min(grid.columns(), grid.rows()) < 4) {
      return grid;
    }
    int factor = factor(grid);
    GrayF32 smooth = Images.blurred(Images.shrunk(image, factor));
    Grid small = grid.scaled(1.0 / factor);
    int columns = grid.columns();
    int rows = grid.rows();
    int left = rim(smooth, small, 0, columns, rows, 1);
    int right = rim(smooth, small, columns - 1, columns, rows, -1);
    int top = rim(smooth, small, 0, 1, columns, columns);
    int bottom = rim(smooth, small, (rows - 1) * columns, 1, columns, -columns);
    int width = columns - left - right;
    int height = rows - top - bottom;
    return new Grid(
        width,
        height,
        IntStream.range(0, width * height)
            .mapToObj(i -> grid.at(left + i % width, top + i / width))
            .toList());
  }

  /** 1 if a side's corners are far less symmetric than the next line {@code inward}, or else 0. */
  private int rim(GrayF32 smooth, Grid grid, int first, int step, int count, int inward) {
    double side = misfit(smooth, grid, first, step, count);
    double inner = misfit(smooth, grid, first + inward, step, count);
    return side > RIM_RATIO * inner + RIM_MARGIN || side > MAX_MISFIT ? 1 : 0;
  }

  private double misfit(GrayF32 smooth, Grid grid, int first, int step, int count) {
    return Planar.median(
        IntStream.range(0, count)
            .map(n -> first + n * step)
            .mapToObj(i -> centre(smooth, grid.corners().get(i), grid.spacingPx(i)))
            .mapToDouble(centre -> centre != null ? centre.misfit : 1));
  }

  private int factor(Grid grid) {
    double spacingPx =
        Planar.median(IntStream.range(0, grid.corners().size()).mapToDouble(grid::spacingPx));
    return Integer.highestOneBit(Math.max(1, (int) (spacingPx / workingSpacingPx)));
  }

  private Optional<Refined> refineSmooth(GrayF32 smooth, Grid grid) {
    List<ImagePoint> corners = new ArrayList<>();
    double variance = 0;
    for (int i = 0; i < grid.corners().size(); i++) {
      Centre centre = centre(smooth, grid.corners().get(i), grid.spacingPx(i));
      if (centre == null) {
        return Optional.empty();
      }
      corners.add(centre.point);
      variance += centre.variance;
    }
    return Optional.of(
        new Refined(
            new Grid(grid.columns(), grid.rows(), corners), Math.sqrt(variance / corners.size())));
  }

  /** Gauss-Newton on the differences between opposite pixels. */
  private @Nullable Centre centre(GrayF32 image, ImagePoint start, double spacingPx) {
    double x = start.x();
    double y = start.y();
    double wanted = Math.max(3, REACH * Math.min(spacingPx, 2 * workingSpacingPx));
    for (int step = 1; ; step++) {
      double room = Math.min(Math.min(x, image.width - 1 - x), Math.min(y, image.height - 1 - y));
      double radius = Math.min(wanted, room - 1.001);
      if (!(radius >= 2) || Math.hypot(x - start.x(), y - start.y()) > 0.35 * spacingPx) {
        return null;
      }
      int reach = (int) radius;
      int side = 2 * reach + 3;
      float[] patch = patch(image, x, y, reach + 1);
      if (this == ODD) {
        balance(patch);
      }
      int middle = patch.length / 2;
      double xx = 0;
      double xy = 0;
      double yy = 0;
      double pullX = 0;
      double pullY = 0;
      double misfit = 0;
      double sum = 0;
      double squares = 0;
      double weights = 0;
      for (int v = 0; v <= reach; v++) {
        for (int u = v == 0 ? 1 : -reach; u <= reach; u++) {
          double weight = 1 - (u * u + v * v) / (radius * radius);
          if (weight <= 0) {
            continue;
          }
          int a = middle + v * side + u;
          int b = middle - v * side - u;
          double miss = patch[a] - sign * patch[b];
          double gx = (patch[a + 1] - patch[a - 1] - sign * (patch[b + 1] - patch[b - 1])) / 2;
          double gy =
              (patch[a + side] - patch[a - side] - sign * (patch[b + side] - patch[b - side])) / 2;
          xx += weight * gx * gx;
          xy += weight * gx * gy;
          yy += weight * gy * gy;
          pullX += weight * gx * miss;
          pullY += weight * gy * miss;
          misfit += weight * miss * miss;
          sum += weight * (patch[a] + patch[b]);
          squares += weight * (patch[a] * patch[a] + patch[b] * patch[b]);
          weights += weight;
        }
      }
      double determinant = xx * yy - xy * xy;
      double dx = (xy * pullY - yy * pullX) / determinant;
      double dy = (xy * pullX - xx * pullY) / determinant;
      x += dx;
      y += dy;
      if (Math.hypot(dx, dy) < SETTLED_PX || step == MAX_STEPS) {
        double part = misfit / (squares - sum * sum / (2 * weights));
        return part >= 0 && part < MAX_MISFIT && Math.hypot(dx, dy) < 0.1
            ? new Centre(new ImagePoint(x, y), misfit / weights * (xx + yy) / determinant, part)
            : null;
      }
    }
  }

  /** Gives ON and OFF the same energy. Their thresholds differ, and so does a pixel's speed. */
  private static void balance(float[] patch) {
    double on = Float.MIN_NORMAL;
    double off = Float.MIN_NORMAL;
    for (float value : patch) {
      on += value > 0 ? value * value : 0;
      off += value < 0 ? value * value : 0;
    }
    float gain = (float) Math.max(0.25, Math.min(4, Math.sqrt(on / off)));
    for (int i = 0; i < patch.length; i++) {
      patch[i] *= patch[i] < 0 ? gain : 1;
    }
  }

  /** The square of pixels about a place, interpolated. */
  private static float[] patch(GrayF32 image, double x, double y, int reach) {
    int side = 2 * reach + 1;
    float[] patch = new float[side * side];
    float[] data = image.data;
    float right = (float) (x - (int) x);
    float down = (float) (y - (int) y);
    for (int v = 0; v < side; v++) {
      int top = ((int) y - reach + v) * image.width + (int) x - reach;
      for (int u = 0; u < side; u++, top++) {
        int bottom = top + image.width;
        float upper = data[top] + right * (data[top + 1] - data[top]);
        float lower = data[bottom] + right * (data[bottom + 1] - data[bottom]);
        patch[v * side + u] = upper + down * (lower - upper);
      }
    }
    return patch;
  }
}
