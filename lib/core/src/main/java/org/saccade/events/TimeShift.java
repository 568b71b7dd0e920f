package org.saccade.events;

import java.time.Duration;

/** Adds to every timestamp, once it is counted from 0 or from the first event. */
record TimeShift(long offsetUs, boolean fromFirstEvent) implements EventTransform {
  static TimeShift by(Duration offset) {
    return new TimeShift(Micros.of(offset), false);
  }

  static TimeShift toZero() {
    return new TimeShift(0, true);
  }

  @Override
  public Step start(SensorSize sensor) {
    Origin origin = new Origin();
    return chunk -> {
      long shiftUs = offsetUs - (fromFirstEvent ? origin.timeUs(chunk) : 0);
      Events shifted = chunk.copy(sensor);
      for (int i = 0; i < shifted.size(); i++) {
        shifted.timeUs[i] = Math.addExact(shifted.timeUs[i], shiftUs);
      }
      return shifted;
    };
  }
}
