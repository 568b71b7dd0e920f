package org.saccade.sensor;

/** The logarithms of the emulators: quicker than {@link Math#log}, and the same on every JDK. */
final class Logs {
  private static final int FRACTION_BITS = 23;
  private static final int CELL_BITS = 7;
  private static final int CELLS = 1 << CELL_BITS;
  private static final double LN_2 = StrictMath.log(2);

  /** For the middle of each cell from 1 to 2, its reciprocal and then its logarithm. */
  private static final double[] TABLE = new double[2 * CELLS];

  static {
    for (int cell = 0; cell < CELLS; cell++) {
      double middle = 1 + (cell + 0.5) / CELLS;
      TABLE[2 * cell] = 1 / middle;
      TABLE[2 * cell + 1] = StrictMath.log(middle);
    }
  }

  private Logs() {}

  /** The natural logarithm of a positive, normal float, to 1e-10. */
  static double ln(float value) {
    int bits = Float.floatToRawIntBits(value);
    int cell = (bits >> (FRACTION_BITS - CELL_BITS)) & (CELLS - 1);
    float mantissa = Float.intBitsToFloat((bits & 0x007fffff) | 0x3f800000);
    double r = mantissa * TABLE[2 * cell] - 1;
    return ((bits >> FRACTION_BITS) - 127) * LN_2
        + TABLE[2 * cell + 1]
        + (r + r * r * (r * (1.0 / 3) - 0.5));
  }
}
