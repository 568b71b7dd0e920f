package org.saccade.sensor;

/** Intensity as an 8-bit image holds it. */
final class EightBits {
  private EightBits() {}

  /** The nearest of 0 to 255, for an intensity of which 1 is full scale. */
  static int of(float intensity) {
    return Math.max(0, Math.min(255, (int) (intensity * 255 + 0.5f)));
  }
}
