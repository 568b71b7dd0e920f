package org.saccade.flight;

import org.saccade.image.FloatImage;

/** A policy at work on one flight, with its memory of the frames so far. */
@FunctionalInterface
public interface Predictor extends AutoCloseable {
  /** Takes the next event frame, of any size and scale. */
  Prediction next(FloatImage eventFrame);

  /** Frees its memory. */
  @Override
  default void close() {}
}
