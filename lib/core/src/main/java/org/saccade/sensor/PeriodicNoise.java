package org.saccade.sensor;

import java.util.Arrays;
import org.saccade.base.Seeds;

/**
 * Every pixel fires once a period, at a uniform phase of its own. The phases are drawn already
 * sorted, and dealt to the pixels by a shuffle, so a run pays only for the events that it sees.
 */
final class PeriodicNoise implements NoiseSource {
  private final int[] order;
  private final double periodUs;
  private final boolean on;
  private final long startUs;
  private final long seed;
  private long period;
  private int rank = -1;

  /** The log of the share of the period that is left after the next event. */
  private double logLeft;

  private double nextUs = Double.POSITIVE_INFINITY;

  PeriodicNoise(int pixels, double rateHz, boolean on, long startUs, long seed) {
    this.on = on;
    this.startUs = startUs;
    this.seed = seed;
    periodUs = 1e6 / rateHz;
    order = new int[rateHz > 0 ? pixels : 0];
    Arrays.setAll(order, pixel -> pixel);
    if (rateHz > 0) {
      drawNext();
    }
  }

  @Override
  public void fireBefore(long endUs, Sink sink) {
    while (nextUs < (double) (endUs - startUs)) {
      sink.fire(startUs + (long) nextUs, order[rank], on);
      drawNext();
    }
  }

  private void drawNext() {
    if (++rank == order.length) {
      rank = 0;
      logLeft = 0;
      period++;
    }
    int left = order.length - rank;
    if (period == 0) {
      int pick = rank + (int) (Seeds.uniform(seed, 2L * rank) * left);
      int pixel = order[pick];
      order[pick] = order[rank];
      order[rank] = pixel;
    }
    // The least of n uniform numbers leaves a share of U^(1/n) above it.
    logLeft += Math.log(Seeds.uniform(seed, 2L * rank + 1)) / left;
    nextUs = ((double) period + 1 - Math.exp(logLeft)) * periodUs;
  }
}
