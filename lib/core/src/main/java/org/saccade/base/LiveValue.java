package org.saccade.base;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** A result that is shown again and again while a job makes it, such as a loss curve. */
public final class LiveValue {
  private static volatile Supplier<Consumer<Object>> places = () -> value -> {};

  private LiveValue() {}

  /** A place in which each value replaces the one before. */
  public static Consumer<Object> place() {
    return places.get();
  }

  /** Sets how such values show. Until a front end says how, they do not. */
  public static void showWith(Supplier<Consumer<Object>> factory) {
    places = factory;
  }
}
