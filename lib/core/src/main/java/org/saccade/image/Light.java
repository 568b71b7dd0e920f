package org.saccade.image;

/**
 * A scene as a formula, for {@link FrameSource#of(int, int, java.time.Duration, double, Light)}.
 */
@FunctionalInterface
public interface Light {
  /** The intensity at the column {@code x} and the row {@code y}, at a time in seconds. */
  double at(double x, double y, double seconds);
}
