package org.saccade.metrics;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.saccade.base.Require;
import org.saccade.events.EventStream;
import org.saccade.geometry.TargetTrack;

/** One epoch: labelled events, and where the target was meanwhile. */
public final class Observation {
  private final EventStream events;
  private final TargetTrack track;
  private final long warmUpUs;
  private final int @Nullable [] fileRows;

  private Observation(
      EventStream events, TargetTrack track, long warmUpUs, int @Nullable [] fileRows) {
    this.events = events;
    this.track = track;
    this.warmUpUs = warmUpUs;
    this.fileRows = fileRows;
  }

  /**
   * The part of a recording that a track spans. Events without labels get them from the track: the
   * target's inside the mask of their moment, and the background's elsewhere.
   */
  public static Observation of(EventStream recording, TargetTrack track) {
    EventStream during =
        recording.between(micros(track.timeUs(0)), micros(track.timeUs(track.size() - 1)));
    return new Observation(
        during.hasLabels()
            ? during
            : EventStream.of(during.sensor(), true, () -> new MaskLabeller(during, track)),
        track,
        0,
        null);
  }

  /**
   * A simulated run, with all of its events. The published convention depends on how the original
   * program's files hold them, which the last two arguments tell.
   *
   * @param warmUpUs what those files add to each time
   * @param fileRows each event's row in its file, or null if the file is in time order
   */
  public static Observation simulated(
      EventStream events, TargetTrack track, long warmUpUs, int @Nullable [] fileRows) {
    Require.that(events.hasLabels(), "a simulated run has labels");
    return new Observation(events, track, warmUpUs, fileRows == null ? null : fileRows.clone());
  }

  private static Duration micros(long timeUs) {
    return Duration.of(timeUs, TimeUnit.MICROSECONDS.toChronoUnit());
  }

  /** The labelled events. */
  public EventStream events() {
    return events;
  }

  /** Where the target was. */
  public TargetTrack track() {
    return track;
  }

  /** The events, each moved by the track's offset at its time, so that the target stands still. */
  public EventStream aligned() {
    return events.transform(sensor -> new Aligner(track));
  }

  long warmUpUs() {
    return warmUpUs;
  }

  /** The row of the file that holds the event with an index. */
  int fileRow(int index) {
    return fileRows == null ? index : fileRows[index];
  }

  /** The records that count: all but the last, which no step follows. */
  int countedRecords() {
    return track.size() - 1;
  }

  /** The time that the metrics take the epoch to last: that of the last record which counts. */
  double spanS() {
    return track.timeS(countedRecords() - 1);
  }

  @Override
  public String toString() {
    return "events of a " + events.sensor() + " sensor with " + track;
  }
}
