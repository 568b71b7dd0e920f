package org.saccade.io;

/**
 * A signal that a camera recorded beside its events.
 *
 * @param timeUs the time, on the events' clock
 * @param channel the input, as the camera numbers them
 * @param kind "rising" or "falling" for an edge, or the camera's own word for another signal
 */
public record Trigger(long timeUs, int channel, String kind) {
  /** An edge on an external input. */
  public static Trigger edge(long timeUs, int channel, boolean rising) {
    return new Trigger(timeUs, channel, rising ? "rising" : "falling");
  }
}
