package org.saccade.sensor;

import org.saccade.events.Label;

/** Takes the events that pixels make. */
@FunctionalInterface
public interface EventSink {
  /** Takes one event. Those of a step may come in any order. */
  void add(long timeUs, int x, int y, boolean on, Label label);

  /** Takes one event that the scene caused. */
  default void add(long timeUs, int x, int y, boolean on) {
    add(timeUs, x, y, on, Label.BACKGROUND);
  }
}
