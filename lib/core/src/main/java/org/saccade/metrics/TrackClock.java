package org.saccade.metrics;

import org.saccade.geometry.TargetTrack;

/** Finds the step of a track that holds a time, for times that never go back. */
final class TrackClock {
  private final TargetTrack track;
  private int current;
  private long fromUs;
  private long toUs;

  TrackClock(TargetTrack track) {
    this.track = track;
    fromUs = track.timeUs(0);
    toUs = track.timeUs(1);
  }

  /** The record that starts the step. Times beyond the track get its first or last step. */
  int recordAt(long timeUs) {
    while (timeUs >= toUs && current < track.size() - 2) {
      current++;
      fromUs = toUs;
      toUs = track.timeUs(current + 1);
    }
    return current;
  }

  double offsetX(long timeUs) {
    int k = recordAt(timeUs);
    return track.offsetX(k) + part(timeUs) * (track.offsetX(k + 1) - track.offsetX(k));
  }

  double offsetY(long timeUs) {
    int k = recordAt(timeUs);
    return track.offsetY(k) + part(timeUs) * (track.offsetY(k + 1) - track.offsetY(k));
  }

  private double part(long timeUs) {
    return timeUs >= toUs
        ? 1
        : timeUs <= fromUs ? 0 : (double) (timeUs - fromUs) / (double) (toUs - fromUs);
  }
}
