package org.saccade.calibration.lens;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.saccade.events.EventStream;
import org.saccade.events.Events;

/** Looks for the board in what one camera recorded. */
interface Watcher {
  /** The times of the first and the last of what a camera recorded. */
  record Span(long fromUs, long toUs) {
    static Span of(EventStream events) {
      LongSummaryStatistics times = new LongSummaryStatistics();
      events.forEachChunk(chunk -> note(chunk, times));
      return of(times);
    }

    /** From 0 to 0 where there are no times. */
    static Span of(LongSummaryStatistics times) {
      return times.getCount() == 0 ? new Span(0, 0) : new Span(times.getMin(), times.getMax());
    }

    /** Adds a chunk's first and last times, and hands it on. */
    static Events note(Events chunk, LongSummaryStatistics times) {
      if (!chunk.isEmpty()) {
        times.accept(chunk.timeUs(0));
        times.accept(chunk.timeUs(chunk.size() - 1));
      }
      return chunk;
    }
  }

  Span span();

  /** What is doubtful about the recording itself. */
  default List<String> warnings() {
    return List.of();
  }

  /** Looks at times that are spread over the whole recording, and gives what it saw in order. */
  List<Sighting> survey();

  /** The times of the frames so far in which it found no board. Events have no frames. */
  default List<Long> missedUs() {
    return List.of();
  }

  /**
   * The views at some rising times, by time, with their velocities if the board moves. It follows a
   * {@link #survey}.
   */
  Map<Long, View> at(List<Long> timesUs);
}
