package org.saccade.io;

import org.jspecify.annotations.Nullable;
import org.saccade.events.SensorSize;

/**
 * What a file does not say about itself. Each is null unless it is given.
 *
 * @param format the format's name, in place of recognising it
 * @param sensor the sensor's size, in place of the stated one or the smallest that fits
 * @param topic which events, where a file holds several: a bag's topic, an HDF5 group, a variable
 * @param columns the order of unnamed columns, such as "x y p t", or a name for one, such as "uzh"
 * @param timeUnit the unit of a time column
 */
public record ReadOptions(
    @Nullable String format,
    @Nullable SensorSize sensor,
    @Nullable String topic,
    @Nullable String columns,
    @Nullable TimeScale timeUnit) {
  /** Everything is taken from the file. */
  public static final ReadOptions DEFAULT = new ReadOptions(null, null, null, null, null);

  /** Reads the file as the format called {@code name}. */
  public ReadOptions withFormat(String name) {
    return new ReadOptions(name, sensor, topic, columns, timeUnit);
  }

  /** Sets the sensor's size. */
  public ReadOptions withSensor(int width, int height) {
    return new ReadOptions(format, new SensorSize(width, height), topic, columns, timeUnit);
  }

  /** Chooses among several sets of events. */
  public ReadOptions withTopic(String name) {
    return new ReadOptions(format, sensor, name, columns, timeUnit);
  }

  /** Names the columns: "t x y p", with "label" or "_" (ignored) for others. */
  public ReadOptions withColumns(String order) {
    return new ReadOptions(format, sensor, topic, order, timeUnit);
  }

  /** Sets the unit of the time column: "s", "ms", "us" or "ns". */
  public ReadOptions withTimeUnit(String unit) {
    return new ReadOptions(format, sensor, topic, columns, TimeScale.of(unit));
  }
}
