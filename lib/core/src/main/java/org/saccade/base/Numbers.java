package org.saccade.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as text, the same in every locale and on every JDK. */
public final class Numbers {
  private Numbers() {}

  /** The shortest text that reads back as {@code value}: 12, 8.2, 4.86e-06. */
  public static String text(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    // Double.toString is not always shortest before Java 19, and file names are made from this.
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits));
      if (Double.parseDouble(rounded.toString()) == value) {
        return text(rounded.stripTrailingZeros());
      }
    }
  }

  /** {@code value} to at most {@code digits} significant digits. */
  public static String text(double value, int digits) {
    return Double.isFinite(value)
        ? text(new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros())
        : Double.toString(value);
  }

  private static String text(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    return exponent >= -4 && exponent < 16
        ? value.toPlainString()
        : String.format(
            Locale.ROOT, "%se%+03d", value.movePointLeft(exponent).toPlainString(), exponent);
  }

  /** A count with its thousands set apart: 1,234,567. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }
}
