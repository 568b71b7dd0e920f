package org.saccade.calibration;

import org.saccade.base.Numbers;
import org.saccade.events.Events;
import org.saccade.image.FloatImage;
import org.saccade.process.EventImages;

/**
 * A depth image in the event camera's view, and the events since the depth image before. Times are
 * on the events' clock. It may be kept, and a notebook shows it as an overlay.
 *
 * @param startUs when the depth image before was taken
 * @param timeUs when this one was
 * @param events the events from {@code startUs} up to, but without, {@code timeUs}
 * @param depthM the depth along the event camera's axis; NaN for a hole
 */
public record AlignedPair(long startUs, long timeUs, Events events, FloatImage depthM) {
  /** ON less OFF events at each pixel. */
  public FloatImage eventFrame() {
    return EventImages.signed(events);
  }

  @Override
  public String toString() {
    return "depth at "
        + Numbers.text(timeUs / 1e6)
        + " s, with the "
        + Numbers.count(events.size())
        + " events of "
        + Numbers.text((timeUs - startUs) / 1e3, 3)
        + " ms before";
  }
}
