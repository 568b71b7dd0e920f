package org.saccade.sensor;

/** A schedule of noise events for a whole sensor, which costs nothing for a pixel that is quiet. */
interface NoiseSource {
  /** Takes noise events. */
  @FunctionalInterface
  interface Sink {
    void fire(long timeUs, int pixel, boolean on);
  }

  /** Hands over the events before {@code endUs} that it has not handed over yet. */
  void fireBefore(long endUs, Sink sink);
}
