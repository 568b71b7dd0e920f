package org.saccade.events;

import java.util.SplittableRandom;

/** Seeded events for tests, and the same events in awkward chunks. */
public final class RandomEvents {
  /** A time in 2023, counted from 1970. */
  public static final long EPOCH_US = 1_700_000_000_000_000L;

  private RandomEvents() {}

  /** Labelled events from {@link #EPOCH_US} on, at most {@code maxGapUs} apart. */
  public static Events of(long seed, SensorSize sensor, int count, int maxGapUs) {
    SplittableRandom random = new SplittableRandom(seed);
    Events.Builder events = Events.builder(sensor, true);
    long timeUs = EPOCH_US;
    for (int i = 0; i < count; i++) {
      events.add(
          timeUs,
          random.nextInt(sensor.width()),
          random.nextInt(sensor.height()),
          random.nextBoolean(),
          Label.of(random.nextInt(-1, 2)));
      timeUs += random.nextInt(maxGapUs + 1);
    }
    return events.build();
  }

  /** {@code events} in chunks of 0 to {@code longest}. */
  public static EventStream chunked(Events events, long seed, int longest) {
    return EventStream.of(
        events.sensor(),
        events.hasLabels(),
        () -> {
          SplittableRandom random = new SplittableRandom(seed);
          int[] next = {0};
          return () -> {
            int from = next[0];
            next[0] = Math.min(events.size(), from + random.nextInt(longest + 1));
            return from == events.size() ? null : events.slice(from, next[0]);
          };
        });
  }
}
