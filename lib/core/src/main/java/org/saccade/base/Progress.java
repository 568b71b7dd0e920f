package org.saccade.base;

import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The progress of one long job. Any thread may advance it. Nothing shows until a front end says
 * how, with {@link #showWith}.
 */
public final class Progress implements AutoCloseable {
  private static final long REDRAW_NANOS = 200_000_000;
  private static final ThreadLocal<Boolean> HIDDEN = ThreadLocal.withInitial(() -> false);
  private static volatile Supplier<Consumer<State>> views = () -> state -> {};

  /**
   * A job at one moment.
   *
   * @param label what is being done, such as "35 runs"
   * @param fraction how much is done, from 0 to 1
   * @param elapsed the time since the start
   * @param closed whether this is the last state: the job is complete, or has stopped short
   */
  public record State(String label, double fraction, Duration elapsed, boolean closed) {
    /** One line for people, such as "35 runs: 40%, 3 s left". */
    public String text() {
      double seconds = elapsed.toMillis() / 1e3;
      if (closed && fraction >= 1) {
        return label + ": done in " + span(seconds);
      }
      String done = label + ": " + (int) (100 * fraction) + "%";
      if (closed) {
        return done + ", stopped after " + span(seconds);
      }
      return fraction > 0
          ? done + ", " + span(seconds * (1 - fraction) / fraction) + " left"
          : done;
    }

    private static String span(double seconds) {
      if (seconds < 90) {
        return String.format(Locale.ROOT, seconds < 10 ? "%.1f s" : "%.0f s", seconds);
      }
      long minutes = Math.round(seconds / 60);
      return minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    }
  }

  private final String label;
  private final long total;
  private final Consumer<State> view = HIDDEN.get() ? state -> {} : views.get();
  private final long startNanos = System.nanoTime();
  private long drawnNanos = startNanos;
  private long done;
  private boolean closed;

  private Progress(String label, long total) {
    this.label = label;
    this.total = total;
  }

  /** Starts a job of {@code total} units of work. */
  public static Progress start(String label, long total) {
    Progress progress = new Progress(label, total);
    progress.draw();
    return progress;
  }

  /** Sets how jobs show: {@code factory} makes one view a job, which is handed its states. */
  public static void showWith(Supplier<Consumer<State>> factory) {
    views = factory;
  }

  /** Does {@code work} without showing the jobs that it starts, as parts of a larger one. */
  public static <T> T hidden(Supplier<T> work) {
    boolean before = HIDDEN.get();
    HIDDEN.set(true);
    try {
      return work.get();
    } finally {
      HIDDEN.set(before);
    }
  }

  /** Counts {@code units} more as done. */
  public synchronized void advance(long units) {
    done += units;
    if (!closed && System.nanoTime() - drawnNanos >= REDRAW_NANOS) {
      draw();
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      draw();
    }
  }

  private synchronized void draw() {
    drawnNanos = System.nanoTime();
    double fraction = total == 0 ? 1 : Math.min(1, (double) done / total);
    view.accept(new State(label, fraction, Duration.ofNanos(drawnNanos - startNanos), closed));
  }
}
