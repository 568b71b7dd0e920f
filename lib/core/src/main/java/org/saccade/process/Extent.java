package org.saccade.process;

import org.saccade.events.EventStream;
import org.saccade.events.Events;

/** How many events a stream has, and when the first and last are; all 0 if it has none. */
record Extent(long count, long firstUs, long lastUs) {
  static Extent of(EventStream events) {
    Extent[] soFar = {new Extent(0, 0, 0)};
    events.forEachChunk(chunk -> soFar[0] = soFar[0].plus(chunk));
    return soFar[0];
  }

  Extent plus(Events chunk) {
    return chunk.isEmpty()
        ? this
        : new Extent(
            count + chunk.size(),
            count == 0 ? chunk.timeUs(0) : firstUs,
            chunk.timeUs(chunk.size() - 1));
  }

  long spanUs() {
    return lastUs - firstUs;
  }
}
