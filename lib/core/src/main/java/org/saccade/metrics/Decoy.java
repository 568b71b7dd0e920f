package org.saccade.metrics;

import org.saccade.base.Require;
import org.saccade.events.Events;
import org.saccade.events.SensorSize;
import org.saccade.geometry.MaskCursor;

/**
 * A target that is not there: the mask, moved up and left to where only chance makes events. The
 * published scripts move it by one pixel less than their shift, and both conventions keep that.
 *
 * @param sensor the sensor
 * @param shiftPx the shift
 */
record Decoy(SensorSize sensor, int shiftPx) {
  Decoy {
    Require.between("the reference shift", shiftPx, 1, SensorSize.MAX_SIDE);
  }

  /** The pixel of the mask that the decoy has at a column and row, or -1 if it has none there. */
  int source(int x, int y) {
    boolean kept = x < sensor.width() - shiftPx && y < sensor.height() - shiftPx;
    return kept ? (y + shiftPx - 1) * sensor.width() + x + shiftPx - 1 : -1;
  }

  /** The pixel of the decoy that a pixel of the mask becomes, or -1. */
  int moved(int pixel) {
    int x = pixel % sensor.width() - shiftPx + 1;
    int y = pixel / sensor.width() - shiftPx + 1;
    return x >= 0 && y >= 0 && source(x, y) >= 0 ? y * sensor.width() + x : -1;
  }

  boolean holds(MaskCursor mask, Events events, int i) {
    int source = source(events.x(i), events.y(i));
    return source >= 0 && mask.holds(source);
  }
}
