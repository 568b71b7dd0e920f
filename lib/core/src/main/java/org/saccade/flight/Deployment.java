package org.saccade.flight;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.saccade.base.Require;
import org.saccade.events.Events;
import org.saccade.events.Micros;
import org.saccade.events.SensorSize;
import org.saccade.geometry.Vector3;
import org.saccade.image.FloatImage;
import org.saccade.io.ros.Bag;
import tech.tablesaw.api.Table;

/**
 * The state machine between a policy and an autopilot. It takes events, odometry and triggers, all
 * on one clock, and gives velocity commands. Any thread may call it. It has not flown on hardware.
 */
public final class Deployment implements AutoCloseable {
  /**
   * Why a command is what it is. All but {@link #FLYING} give zero, and the first that holds
   * counts.
   */
  public enum Status {
    /** The vehicle has left the safe box. This is final. */
    STOPPED,
    /** No trigger has come lately. */
    NO_TRIGGER,
    /** No position has come lately, so neither the box nor the height can be kept. */
    NO_ODOMETRY,
    /** No events have come lately, or the prediction is not finite. */
    NO_PREDICTION,
    /** The prediction passes. */
    FLYING
  }

  /**
   * What to send to the autopilot.
   *
   * @param velocity in metres a second, with x forward, y left and z up
   * @param status why
   */
  public record Command(Vector3 velocity, Status status) {}

  private static final long NEVER = Long.MIN_VALUE;

  private final DeploymentRules rules;
  private final Predictor predictor;
  private final long periodUs;
  private float[] counts = new float[0];
  private @Nullable SensorSize sensor;
  private boolean counted;
  private long frameEndUs = NEVER;
  private Vector3 direction = Vector3.ZERO;
  private long predictedUs = NEVER;
  private double heightM;
  private long odometryUs = NEVER;
  private long firstTriggerUs = NEVER;
  private long lastTriggerUs = NEVER;
  private boolean stopped;

  /** A deployment that owns {@code predictor}, such as {@code policy.start()}. */
  public Deployment(Predictor predictor, DeploymentRules rules) {
    this.predictor = predictor;
    this.rules = rules;
    periodUs = Micros.of(rules.framePeriod());
  }

  /** Takes the next events. Each frame that they complete goes through the policy. */
  public synchronized void events(Events events) {
    if (sensor == null) {
      sensor = events.sensor();
      counts = new float[sensor.pixels()];
    }
    Require.that(
        events.sensor().equals(sensor),
        "events of " + events.sensor() + " follow those of " + sensor);
    for (int i = 0; i < events.size(); i++) {
      long timeUs = events.timeUs(i);
      if (frameEndUs == NEVER) {
        frameEndUs = timeUs + periodUs;
      }
      advanceTo(timeUs);
      // Events that are held up on their way must not pass for a fresh view.
      if (timeUs >= frameEndUs - 2 * periodUs) {
        counts[events.pixel(i)] += events.isOn(i) ? 1 : -1;
        counted = true;
      }
    }
  }

  /** A frame without one event predicts nothing: the camera may be dead. */
  private void advanceTo(long timeUs) {
    if (sensor == null || frameEndUs == NEVER || timeUs < frameEndUs) {
      return;
    }
    if (counted) {
      FloatImage frame = FloatImage.wrap(sensor.width(), sensor.height(), counts);
      counts = new float[counts.length];
      counted = false;
      direction = predictor.next(frame).direction();
      predictedUs = frameEndUs;
    }
    frameEndUs += ((timeUs - frameEndUs) / periodUs + 1) * periodUs;
  }

  /** Takes the vehicle's position. One that is not finite counts as outside the box. */
  public synchronized void odometry(long timeUs, Vector3 position) {
    stopped |= !rules.safeBox().contains(position);
    if (timeUs >= odometryUs) {
      odometryUs = timeUs;
      heightM = position.z();
    }
  }

  /** Takes a signal of the operator's dead man's switch. */
  public synchronized void trigger(long timeUs) {
    firstTriggerUs = firstTriggerUs == NEVER ? timeUs : firstTriggerUs;
    lastTriggerUs = Math.max(lastTriggerUs, timeUs);
  }

  /** The command for this moment. */
  public synchronized Command command(long timeUs) {
    advanceTo(timeUs);
    Status status = status(timeUs);
    if (status != Status.FLYING) {
      return new Command(Vector3.ZERO, status);
    }
    double share = (double) (timeUs - firstTriggerUs) / (double) Micros.of(rules.ramp());
    double speedMS = rules.speedMS() * Math.max(0, Math.min(1, share));
    Vector3 level = new Vector3(direction.x(), direction.y(), 0);
    level = level.times(speedMS / Math.max(1, level.length()));
    return new Command(
        new Vector3(level.x(), level.y(), rules.heightGain() * (rules.heightM() - heightM)),
        status);
  }

  private Status status(long timeUs) {
    if (stopped) {
      return Status.STOPPED;
    }
    if (!isFresh(lastTriggerUs, timeUs, rules.triggerTimeout())) {
      return Status.NO_TRIGGER;
    }
    if (!isFresh(odometryUs, timeUs, rules.staleAfter())) {
      return Status.NO_ODOMETRY;
    }
    return isFresh(predictedUs, timeUs, rules.staleAfter()) && direction.isFinite()
        ? Status.FLYING
        : Status.NO_PREDICTION;
  }

  /** A stamp far in the future is from another clock, and would otherwise never age. */
  private static boolean isFresh(long stampUs, long timeUs, Duration limit) {
    return stampUs != NEVER && Math.abs(timeUs - stampUs) < Micros.of(limit);
  }

  /**
   * Plays three topics of a bag through it, and asks for a command 50 times a second. Then it is
   * closed.
   *
   * @return {@code time_s}, {@code forward_m_s}, {@code left_m_s}, {@code up_m_s}, {@code status}
   */
  public Table replay(Bag bag, String eventTopic, String odometryTopic, String triggerTopic) {
    try (this) {
      return Replay.of(this, bag, eventTopic, odometryTopic, triggerTopic);
    }
  }

  @Override
  public synchronized void close() {
    predictor.close();
  }
}
