package org.saccade.base;

/** Checks for the constructors of settings. Each names the setting and what it allows. */
public final class Require {
  private Require() {}

  /** Refuses with {@code message} unless {@code condition} holds. */
  public static void that(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }

  /** Refuses NaN and the infinities. */
  public static void finite(String name, double value) {
    check(Double.isFinite(value), name, value, "a finite number");
  }

  /** Refuses all but finite numbers above 0. */
  public static void positive(String name, double value) {
    check(value > 0 && Double.isFinite(value), name, value, "above 0");
  }

  /** Refuses all but finite numbers from 0 up. */
  public static void notNegative(String name, double value) {
    check(value >= 0 && Double.isFinite(value), name, value, "0 or more");
  }

  /** Refuses all but numbers from {@code min} to {@code max}, both included. */
  public static void between(String name, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      check(false, name, value, "from " + Numbers.text(min) + " to " + Numbers.text(max));
    }
  }

  private static void check(boolean holds, String name, double value, String allowed) {
    if (!holds) {
      throw new InputException(name + " is " + Numbers.text(value) + "; it must be " + allowed);
    }
  }
}
