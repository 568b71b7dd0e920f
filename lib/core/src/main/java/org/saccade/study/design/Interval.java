package org.saccade.study.design;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.saccade.base.Numbers;

/**
 * A number with its 95% interval, to no more digits than the interval supports. All three are NaN
 * where there is no answer.
 *
 * @param value the best estimate
 * @param low the interval's lower end
 * @param high its upper end
 */
public record Interval(double value, double low, double high) {
  static final Interval NONE = new Interval(Double.NaN, Double.NaN, Double.NaN);

  /** Digits of a number that has no noise at all. */
  private static final int MAX_DIGITS = 4;

  /** Rounded so that the interval is 3 to 30 units of the last digit, and its ends outward. */
  static Interval rounded(double value, double low, double high) {
    double unit = (high - low) / 3;
    if (unit <= 1e-9 * Math.abs(value)) {
      double plain = Double.parseDouble(Numbers.text(value, MAX_DIGITS));
      return new Interval(plain, plain, plain);
    }
    int decimals = leadingDecimal(unit);
    boolean positive = low > 0;
    return new Interval(
        round(value, decimals, positive, RoundingMode.HALF_EVEN),
        round(low, decimals, positive, RoundingMode.FLOOR),
        round(high, decimals, positive, RoundingMode.CEILING));
  }

  /** A number that is surely {@code positive} keeps one digit, however wide its interval. */
  private static double round(double value, int decimals, boolean positive, RoundingMode mode) {
    return new BigDecimal(Numbers.text(value))
        .setScale(positive ? Math.max(decimals, leadingDecimal(value)) : decimals, mode)
        .doubleValue();
  }

  private static int leadingDecimal(double value) {
    return (int) -Math.floor(Math.log10(value));
  }

  /** The same, with no part beyond two bounds. */
  Interval within(double min, double max) {
    return new Interval(
        Math.max(min, Math.min(max, value)), Math.max(min, low), Math.min(max, high));
  }

  @Override
  public String toString() {
    return Double.isNaN(value)
        ? "none"
        : Numbers.text(value) + " (" + Numbers.text(low) + " to " + Numbers.text(high) + ")";
  }
}
