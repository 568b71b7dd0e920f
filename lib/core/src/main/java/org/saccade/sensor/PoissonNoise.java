package org.saccade.sensor;

import java.util.function.IntToDoubleFunction;
import org.saccade.base.Seeds;

/** Every pixel fires at random at a rate of its own, drawn as one process for the whole sensor. */
final class PoissonNoise implements NoiseSource {
  private final Lottery pixels;
  private final double onShare;
  private final long startUs;
  private final long seed;
  private long draws;
  private double nextUs;

  PoissonNoise(int size, IntToDoubleFunction rateHz, double onShare, long startUs, long seed) {
    pixels = new Lottery(size, rateHz);
    this.onShare = onShare;
    this.startUs = startUs;
    this.seed = seed;
    nextUs = intervalUs();
  }

  @Override
  public void fireBefore(long endUs, Sink sink) {
    for (; nextUs < (double) (endUs - startUs); nextUs += intervalUs()) {
      sink.fire(startUs + (long) nextUs, pixels.draw(uniform()), uniform() < onShare);
    }
  }

  private double intervalUs() {
    return -1e6 * Math.log(uniform()) / pixels.total();
  }

  private double uniform() {
    return Seeds.uniform(seed, draws++);
  }
}
