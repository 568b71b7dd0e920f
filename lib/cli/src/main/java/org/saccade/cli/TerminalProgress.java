package org.saccade.cli;

import java.time.Duration;
import java.util.function.Consumer;
import org.saccade.base.Progress;

/**
 * Shows a job on standard error: a bar redrawn in place on a terminal, else a line now and then.
 */
final class TerminalProgress implements Consumer<Progress.State> {
  private static final int BAR_WIDTH = 24;
  private static final Duration LINE_INTERVAL = Duration.ofSeconds(5);

  /** Java cannot tell whether standard error is a terminal, so the launcher does. */
  private final boolean terminal = Boolean.getBoolean("saccade.terminal");

  private Duration nextLine = Duration.ofSeconds(1);

  @Override
  public void accept(Progress.State state) {
    if (terminal) {
      int filled = (int) (BAR_WIDTH * state.fraction());
      String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
      System.err.print("\r[" + bar + "] " + state.text() + "\033[K" + (state.closed() ? "\n" : ""));
    } else if (state.closed() || state.elapsed().compareTo(nextLine) >= 0) {
      System.err.println(state.text());
      nextLine = state.elapsed().plus(LINE_INTERVAL);
    }
  }
}
