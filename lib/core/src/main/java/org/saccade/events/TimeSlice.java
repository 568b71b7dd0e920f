package org.saccade.events;

import java.time.Duration;
import org.saccade.base.Require;

/** Keeps a range of time, counted from 0 or from the first event. */
record TimeSlice(long fromUs, long toUs, boolean fromFirstEvent) implements EventTransform {
  static TimeSlice between(Duration from, Duration to) {
    Require.that(from.compareTo(to) <= 0, "a time range must not end before it starts");
    return new TimeSlice(Micros.of(from), Micros.of(to), false);
  }

  static TimeSlice first(Duration span) {
    return new TimeSlice(0, Micros.notNegative("the span", span), true);
  }

  @Override
  public Step start(SensorSize sensor) {
    return new Step() {
      private final Origin origin = new Origin();
      private boolean done;

      @Override
      public Events apply(Events chunk) {
        long originUs = fromFirstEvent ? origin.timeUs(chunk) : 0;
        int end = chunk.indexAt(originUs + toUs);
        done = end < chunk.size();
        return chunk.slice(chunk.indexAt(originUs + fromUs), end);
      }

      @Override
      public boolean isDone() {
        return done;
      }
    };
  }
}
