package org.saccade.plot;

import java.util.List;
import org.saccade.base.Require;
import org.saccade.events.Events;

/** The classes that events are coloured by: two polarities, or three labels. */
enum EventKind {
  ON("ON", 0xd55e00),
  OFF("OFF", 0x0072b2),
  TARGET("target", 0xaa1166),
  BACKGROUND("background", 0x33a58f),
  NOISE("noise", 0x8c8c8c);

  final String text;
  final int rgb;

  EventKind(String text, int rgb) {
    this.text = text;
    this.rgb = rgb;
  }

  /** The kinds in use, the one that matters most first. */
  static List<EventKind> all(boolean byLabel) {
    return byLabel ? List.of(TARGET, BACKGROUND, NOISE) : List.of(ON, OFF);
  }

  static EventKind of(Events events, int i, boolean byLabel) {
    if (!byLabel) {
      return events.isOn(i) ? ON : OFF;
    }
    return switch (events.label(i)) {
      case TARGET -> TARGET;
      case BACKGROUND -> BACKGROUND;
      case NOISE -> NOISE;
    };
  }

  static void requireLabels(boolean hasLabels) {
    Require.that(hasLabels, "these events have no labels to colour them by");
  }

  Legend.Key key() {
    return new Legend.Key(text, Pen.patch(rgb), text);
  }
}
