package org.saccade.sensor;

import org.saccade.image.Frame;

/** The pixels of one sensor, with what they remember of the frames so far. */
@FunctionalInterface
public interface PixelArray {
  /** Shows the next frame. No event that it causes is earlier than the frame before it. */
  void advance(Frame frame, EventSink events);
}
