package org.saccade.world;

/** What the central rays of one row of a tile meet. One serves all of a thread's rows. */
final class Row {
  /** For each pixel the distance, and which face of which of the tile's bodies; −1 for none. */
  final double[] reach = new double[Beam.MAX_SIDE];

  final int[] body = new int[Beam.MAX_SIDE];
  final int[] face = new int[Beam.MAX_SIDE];

  /** The texture coordinates, where the body is a {@link Sheet}. */
  final double[] u = new double[Beam.MAX_SIDE];

  final double[] v = new double[Beam.MAX_SIDE];
  final float[] shade = new float[Beam.MAX_SIDE];

  /** The first pixel's number among the {@link Rays}, and how many there are. */
  int start;

  int length;

  void clear(int firstPixel, int pixels) {
    start = firstPixel;
    length = pixels;
    for (int i = 0; i < pixels; i++) {
      reach[i] = Double.POSITIVE_INFINITY;
      body[i] = -1;
      face[i] = 0;
    }
  }
}
