package org.saccade.io;

import java.util.SplittableRandom;
import org.saccade.events.Events;
import org.saccade.events.Label;
import org.saccade.events.SensorSize;

/** Seeded events for the tests of formats. */
public final class RandomEvents {
  private RandomEvents() {}

  /** {@code count} events from {@code startUs} on, each up to {@code maxGapUs} after the last. */
  public static Events of(long seed, SensorSize sensor, int count, long startUs, long maxGapUs) {
    return of(seed, sensor, count, startUs, maxGapUs, false);
  }

  /** The same, with or without labels. */
  public static Events of(
      long seed, SensorSize sensor, int count, long startUs, long maxGapUs, boolean labels) {
    SplittableRandom random = new SplittableRandom(seed);
    Events.Builder events = Events.builder(sensor, labels);
    long timeUs = startUs;
    for (int i = 0; i < count; i++) {
      events.add(
          timeUs,
          random.nextInt(sensor.width()),
          random.nextInt(sensor.height()),
          random.nextBoolean(),
          Label.of(random.nextInt(-1, 2)));
      timeUs += random.nextInt(4) == 0 ? 0 : random.nextLong(maxGapUs + 1);
    }
    return events.build();
  }
}
