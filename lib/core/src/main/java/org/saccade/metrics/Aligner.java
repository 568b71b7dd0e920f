package org.saccade.metrics;

import org.saccade.events.EventTransform;
import org.saccade.events.Events;
import org.saccade.events.SensorSize;
import org.saccade.geometry.MaskCursor;
import org.saccade.geometry.TargetTrack;

/** Moves the chunks of one pass so that the target stands still. What leaves the sensor is lost. */
final class Aligner implements EventTransform.Step {
  private final TrackClock clock;

  Aligner(TargetTrack track) {
    clock = new TrackClock(track);
  }

  @Override
  public Events apply(Events chunk) {
    SensorSize sensor = chunk.sensor();
    long[] timeUs = new long[chunk.size()];
    short[] xs = new short[chunk.size()];
    short[] ys = new short[chunk.size()];
    byte[] polarities = new byte[chunk.size()];
    byte[] labels = new byte[chunk.size()];
    int kept = 0;
    for (int i = 0; i < chunk.size(); i++) {
      int x = (int) (chunk.x(i) + Math.rint(clock.offsetX(chunk.timeUs(i))));
      int y = (int) (chunk.y(i) + Math.rint(clock.offsetY(chunk.timeUs(i))));
      if (sensor.contains(x, y)) {
        timeUs[kept] = chunk.timeUs(i);
        xs[kept] = (short) x;
        ys[kept] = (short) y;
        polarities[kept] = (byte) chunk.polarity(i);
        labels[kept++] = chunk.labelCode(i);
      }
    }
    return Events.wrap(sensor, timeUs, xs, ys, polarities, labels, kept);
  }

  /** For each pixel, how many of an observation's masks hold it once they are moved likewise. */
  static int[] dwellSteps(Observation observation) {
    SensorSize sensor = observation.events().sensor();
    TargetTrack track = observation.track();
    int[] dwell = new int[sensor.pixels()];
    MaskCursor masks = track.masks(sensor.width(), sensor.height());
    for (int k = 0; k < observation.countedRecords(); k++) {
      int dx = (int) Math.rint(track.offsetX(k));
      int dy = (int) Math.rint(track.offsetY(k));
      masks
          .moveTo(k)
          .forEachPixel(
              (x, y) -> {
                if (sensor.contains(x + dx, y + dy)) {
                  dwell[(y + dy) * sensor.width() + x + dx]++;
                }
              });
    }
    return dwell;
  }
}
