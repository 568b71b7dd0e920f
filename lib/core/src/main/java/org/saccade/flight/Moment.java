package org.saccade.flight;

import org.saccade.image.FloatImage;

/** What a pilot can know when it is asked for a command. Images are rendered only if asked for. */
public interface Moment {
  /** The time since the start. */
  long timeUs();

  /** The desired speed. */
  double speedMS();

  /** A seed for this flight's random choices. */
  long seed();

  /** The trees. */
  Forest forest();

  /** The vehicle. */
  Vehicle.State state();

  /** The camera's linear intensity. */
  FloatImage image();

  /** The depth along the optical axis, in metres; NaN for the sky. */
  FloatImage depthM();

  /** The signed sum of the events since the moment before, times the threshold; at first, zeros. */
  FloatImage eventFrame();
}
