package org.saccade.metrics;

import java.util.Locale;

/** Which reading of the metrics' definitions is used. */
public enum Convention {
  /** The definitions as they were meant. */
  CORRECTED,
  /** The authors' MATLAB scripts exactly, slips included, so that their stored results come out. */
  PUBLISHED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
