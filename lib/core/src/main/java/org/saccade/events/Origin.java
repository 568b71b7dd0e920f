package org.saccade.events;

/** Remembers when a pass began. */
final class Origin {
  private boolean known;
  private long timeUs;

  /** The time of the first event of the first chunk that this was asked about. */
  long timeUs(Events chunk) {
    if (!known) {
      known = true;
      timeUs = chunk.timeUs(0);
    }
    return timeUs;
  }
}
