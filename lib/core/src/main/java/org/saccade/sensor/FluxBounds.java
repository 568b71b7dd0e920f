package org.saccade.sensor;

import java.util.Arrays;
import org.saccade.image.Frame;

/**
 * For each pixel, the fluxes within which it can be left alone. Finding the pixels that leave them
 * is the one pass over a whole frame, so it takes no log or exp, and is vectorised.
 */
final class FluxBounds {
  /** Keeps the rounding of floats from widening the bounds. */
  private static final double MARGIN = 1e-6;

  private static final float CLOSED = -1;

  private final int width;

  /** An array a row, since the JIT compiler vectorises only loops with one index for all arrays. */
  private final float[][] middle;

  private final float[][] reach;
  private final float[] outside;
  private final float[] zeros;

  FluxBounds(int width, int height) {
    this.width = width;
    middle = new float[height][width];
    reach = new float[height][width];
    outside = new float[width];
    zeros = new float[width];
  }

  /** Bounds a pixel between two fluxes, if {@code flux} is within them. */
  boolean trySet(int x, int y, double low, double high, float flux) {
    float centre = (float) ((low + high) / 2);
    float half = (float) ((high - low) / 2 - MARGIN * (Math.abs(low) + Math.abs(high)));
    if (!(Math.abs(flux - centre) <= half && Float.isFinite(half))) {
      return false;
    }
    middle[y][x] = centre;
    reach[y][x] = half;
    return true;
  }

  /** Has any change from {@code flux} reported. */
  void pin(int x, int y, float flux) {
    middle[y][x] = flux;
    reach[y][x] = 0;
  }

  /** Has a pixel reported whatever its flux is. */
  void close(int x, int y) {
    reach[y][x] = CLOSED;
  }

  boolean isClosed(int x, int y) {
    return reach[y][x] == CLOSED;
  }

  /** Whether every flux of a range is within the bounds of every pixel of a run. */
  boolean hold(int y, int fromX, int toX, Frame.Range range) {
    for (int x = fromX; x < toX; x++) {
      if (!(Math.abs(range.low() - middle[y][x]) <= reach[y][x]
          && Math.abs(range.high() - middle[y][x]) <= reach[y][x])) {
        return false;
      }
    }
    return true;
  }

  /** Compares a part of row {@code y} with its bounds, for {@link #nextOutside}. */
  void compare(float[] flux, int y, int fromX, int toX) {
    System.arraycopy(flux, y * width + fromX, outside, fromX, toX - fromX);
    excess(outside, middle[y], reach[y], fromX, toX);
  }

  /** Leaves 0 where a value is within its bounds. */
  private static void excess(float[] values, float[] middle, float[] reach, int from, int to) {
    for (int i = from; i < to; i++) {
      float beyond = Math.abs(values[i] - middle[i]) - reach[i];
      values[i] = beyond + Math.abs(beyond);
    }
  }

  /** The first column from {@code fromX} on that the last comparison found outside; else toX. */
  int nextOutside(int fromX, int toX) {
    int within = Arrays.mismatch(outside, fromX, toX, zeros, fromX, toX);
    return within < 0 ? toX : fromX + within;
  }
}
