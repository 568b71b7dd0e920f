package org.saccade.sensor;

import java.util.Arrays;
import org.saccade.image.Frame;

/** When each pixel last sent an event, to drop those that follow too soon. */
final class Refractory {
  private static final long NEVER = Long.MIN_VALUE;

  private final long periodUs;
  private final long[][] lastUs;

  /** Without a period it keeps no times, unless it is asked to {@code remember} them. */
  Refractory(double periodUs, Frame first, boolean remember) {
    this.periodUs = (long) Math.ceil(periodUs);
    lastUs = new long[periodUs > 0 || remember ? first.height() : 0][first.width()];
    for (long[] row : lastUs) {
      Arrays.fill(row, NEVER);
    }
  }

  void prefetch(int y, Scratch scratch) {
    if (lastUs.length > 0) {
      scratch.prefetch(lastUs[y]);
    }
  }

  /** Whether a pixel may send an event, which it is then taken to do. */
  boolean admits(int x, int y, long timeUs) {
    if (lastUs.length == 0) {
      return true;
    }
    if (timeUs < lastUs[y][x] + periodUs) {
      return false;
    }
    lastUs[y][x] = timeUs;
    return true;
  }

  /** The time of a pixel's last event, or {@code earliestUs} if that is later. */
  long lastUs(int x, int y, long earliestUs) {
    return Math.max(earliestUs, lastUs[y][x]);
  }
}
