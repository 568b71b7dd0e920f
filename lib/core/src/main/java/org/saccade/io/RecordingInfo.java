package org.saccade.io;

import java.nio.file.Path;
import java.util.Locale;
import java.util.StringJoiner;
import org.saccade.base.Numbers;
import org.saccade.events.SensorSize;

/**
 * The totals of a recording.
 *
 * @param file the file
 * @param format the format's name
 * @param sensor the sensor's size
 * @param sensorStated false if the size was found from the events
 * @param events how many events there are
 * @param on how many of them are ON
 * @param firstUs the earliest time, as recorded; 0 without events
 * @param lastUs the latest time, as recorded; 0 without events
 * @param sumX the sum of all x, a checksum
 * @param sumY the sum of all y, a checksum
 */
public record RecordingInfo(
    Path file,
    String format,
    SensorSize sensor,
    boolean sensorStated,
    long events,
    long on,
    long firstUs,
    long lastUs,
    long sumX,
    long sumY) {

  /** One JSON object. The times are null where there are no events. */
  public String toJson() {
    return String.format(
        Locale.ROOT,
        "{\"format\": \"%s\", \"width\": %d, \"height\": %d, \"events\": %d, \"on\": %d,"
            + " \"t_first\": %s, \"t_last\": %s, \"sum_x\": %d, \"sum_y\": %d}",
        format,
        sensor.width(),
        sensor.height(),
        events,
        on,
        events == 0 ? "null" : firstUs,
        events == 0 ? "null" : lastUs,
        sumX,
        sumY);
  }

  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n");
    lines.add("format    " + format);
    lines.add("sensor    " + sensor + (sensorStated ? "" : " (not stated; it fits the events)"));
    lines.add(
        "events    "
            + Numbers.count(events)
            + " ("
            + Numbers.count(on)
            + " ON, "
            + Numbers.count(events - on)
            + " OFF)");
    if (events > 0) {
      double seconds = ((double) lastUs - (double) firstUs) / 1e6;
      lines.add("time      " + firstUs + " to " + lastUs + " µs");
      lines.add("duration  " + Numbers.text(seconds, 6) + " s");
      if (seconds > 0) {
        lines.add(
            "rate      " + Numbers.count(Math.round((double) events / seconds)) + " events/s");
      }
    }
    return lines.toString();
  }
}
