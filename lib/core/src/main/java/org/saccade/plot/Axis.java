package org.saccade.plot;

import org.saccade.base.Require;

/** What the user has said about an axis or a colour bar. An end that is NaN follows the data. */
record Axis(String label, boolean log, double from, double to) {
  static Axis labelled(String label) {
    return new Axis(label, false, Double.NaN, Double.NaN);
  }

  Axis {
    Require.that(
        !Double.isInfinite(from) && !Double.isInfinite(to) && from != to,
        "a range needs two different finite ends; give NaN for an end that follows the data");
    Require.that(
        !log || !(from <= 0 || to <= 0), "the range of a logarithmic axis must be above 0");
  }

  Axis withLabel(String text) {
    return new Axis(text, log, from, to);
  }

  Axis logarithmic() {
    return new Axis(label, true, from, to);
  }

  Axis withRange(double start, double end) {
    return new Axis(label, log, start, end);
  }

  /** Whether {@code value} has a place on this axis. One without is left as a gap. */
  boolean shows(double value) {
    return Double.isFinite(value) && (!log || value > 0);
  }

  /** The value in the space in which the axis is linear. */
  double linear(double value) {
    return !shows(value) ? Double.NaN : log ? Math.log10(value) : value;
  }

  double fromLinear(double value) {
    return log ? Math.pow(10, value) : value;
  }
}
