package org.saccade.base;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Where the library says what a user should know but need not stop for. */
public final class Warnings {
  private static volatile Consumer<String> listener =
      message -> System.err.println("warning: " + message);

  private Warnings() {}

  /** Passes on a one-line warning. */
  public static void warn(String message) {
    listener.accept(message);
  }

  /** Sends later warnings to {@code next} in place of standard error. */
  public static void sendTo(Consumer<String> next) {
    listener = next;
  }

  /** Runs {@code work}, and returns the warnings that any thread gave meanwhile. */
  public static List<String> collect(Runnable work) {
    List<String> warnings = new CopyOnWriteArrayList<>();
    Consumer<String> before = listener;
    listener = warnings::add;
    try {
      work.run();
    } finally {
      listener = before;
    }
    return List.copyOf(warnings);
  }
}
