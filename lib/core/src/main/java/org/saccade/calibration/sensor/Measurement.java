package org.saccade.calibration.sensor;

import org.saccade.base.Numbers;

/**
 * A measured number.
 *
 * @param value the estimate; NaN if the recording does not settle it
 * @param error about one standard deviation of it; NaN if that is not known
 */
public record Measurement(double value, double error) {
  static final Measurement UNKNOWN = new Measurement(Double.NaN, Double.NaN);

  /** Whether the recording settled it. */
  public boolean isKnown() {
    return !Double.isNaN(value);
  }

  Measurement times(double factor) {
    return new Measurement(value * factor, error * factor);
  }

  @Override
  public String toString() {
    return !isKnown()
        ? "not measured"
        : Numbers.text(value, 4) + (Double.isNaN(error) ? "" : " ± " + Numbers.text(error, 2));
  }
}
