package org.saccade.events;

import org.jspecify.annotations.Nullable;
import org.saccade.base.Require;

/** One pass over a transformed stream. */
final class TransformPass implements EventReader {
  private final Checked step;
  private final EventReader source;

  TransformPass(EventStream stream, EventTransform transform) {
    step = new Checked(stream, transform);
    source = stream.open();
  }

  @Override
  public @Nullable Events next() {
    Events chunk = step.isDone() ? null : source.next();
    return chunk == null ? null : step.apply(chunk);
  }

  @Override
  public void close() {
    source.close();
  }

  /** Holds a step, which may be a user's, to what a stream promises. */
  static final class Checked implements EventTransform.Step {
    private final EventTransform.Step step;
    private final Events none;
    private long lastUs = Long.MIN_VALUE;

    Checked(EventStream stream, EventTransform transform) {
      none = Events.builder(transform.sensorAfter(stream.sensor()), stream.hasLabels()).build();
      step = transform.start(stream.sensor());
    }

    @Override
    public Events apply(Events chunk) {
      Events result = chunk.isEmpty() ? none : step.apply(chunk);
      if (result.isEmpty()) {
        return none;
      }
      Require.that(
          result.sensor().equals(none.sensor()),
          "a transform that changes the sensor's size must say so in sensorAfter");
      Require.that(
          result.hasLabels() == none.hasLabels(), "a transform must not add or drop the labels");
      Require.that(
          result.timeUs(0) >= lastUs, "a transform must keep its chunks in the order of time");
      lastUs = result.timeUs(result.size() - 1);
      return result;
    }

    @Override
    public boolean isDone() {
      return step.isDone();
    }
  }
}
