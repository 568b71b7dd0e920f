package org.saccade.sensor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.saccade.base.Require;
import org.saccade.base.Seeds;

/**
 * The events that pixels make without a change of light. Each resets its pixel.
 *
 * @param onHz a pixel's mean rate of ON events
 * @param offHz a pixel's mean rate of OFF events
 * @param poisson whether they come at random, in place of at even intervals as published; a spread
 *     or a histogram implies it
 * @param spreadDecades the standard deviation of the pixels' log10 rates, which keeps the mean
 * @param histogram measured rates for the pixels to draw from, in place of the rates above
 * @param leakHz a pixel's rate of leak events, which are ON and evenly spaced
 * @param hotFraction the share of pixels that are hot
 * @param hotHz a hot pixel's further rate, of both polarities together
 */
public record Noise(
    double onHz,
    double offHz,
    boolean poisson,
    double spreadDecades,
    List<Bin> histogram,
    double leakHz,
    double hotFraction,
    double hotHz) {
  /** The highest rate of a pixel. */
  public static final double MAX_HZ = 100_000;

  /**
   * One bar of a histogram of noise rates.
   *
   * @param rateHz the rate, of both polarities together
   * @param pixels how many pixels have it
   */
  public record Bin(double rateHz, double pixels) {
    /** Checks the values. */
    public Bin {
      Require.between("a noise rate", rateHz, 0, MAX_HZ);
      Require.notNegative("a number of pixels", pixels);
    }
  }

  /** Checks the values. */
  public Noise {
    for (double rate : new double[] {onHz, offHz, leakHz, hotHz}) {
      Require.between("a noise rate", rate, 0, MAX_HZ);
    }
    Require.between("the spread of noise rates", spreadDecades, 0, 2);
    Require.between("the share of hot pixels", hotFraction, 0, 1);
    histogram = List.copyOf(histogram);
    Require.that(
        histogram.isEmpty() || histogram.stream().anyMatch(bin -> bin.pixels() > 0),
        "a histogram of noise rates must count some pixels");
  }

  /** The published noise: each polarity at even intervals, at a phase of each pixel's own. */
  public static Noise periodic(double onHz, double offHz) {
    return new Noise(onHz, offHz, false, 0, List.of(), 0, 0, 0);
  }

  List<NoiseSource> sources(int pixels, long startUs, long seed) {
    List<NoiseSource> sources = new ArrayList<>();
    long rates = Seeds.derive(seed, "rates");
    double onShare = onHz + offHz > 0 ? onHz / (onHz + offHz) : 0.5;
    if (poisson || spreadDecades > 0 || !histogram.isEmpty()) {
      IntToDoubleFunction rate = histogram.isEmpty() ? logNormal(rates) : measured(rates);
      sources.add(new PoissonNoise(pixels, rate, onShare, startUs, Seeds.derive(seed, "shot")));
    } else {
      sources.add(new PeriodicNoise(pixels, onHz, true, startUs, Seeds.derive(seed, "on")));
      sources.add(new PeriodicNoise(pixels, offHz, false, startUs, Seeds.derive(seed, "off")));
    }
    if (leakHz > 0) {
      sources.add(new PeriodicNoise(pixels, leakHz, true, startUs, Seeds.derive(seed, "leak")));
    }
    if (hotFraction > 0) {
      long chosen = Seeds.derive(seed, "hot pixels");
      IntToDoubleFunction rate = pixel -> Seeds.uniform(chosen, pixel) < hotFraction ? hotHz : 0;
      sources.add(new PoissonNoise(pixels, rate, onShare, startUs, Seeds.derive(seed, "hot")));
    }
    return sources;
  }

  private IntToDoubleFunction logNormal(long seed) {
    double sigma = spreadDecades * Math.log(10);
    return pixel ->
        Math.min(
            MAX_HZ,
            (onHz + offHz) * Math.exp(sigma * Seeds.normal(seed, pixel) - sigma * sigma / 2));
  }

  private IntToDoubleFunction measured(long seed) {
    Lottery bins = new Lottery(histogram.size(), bin -> histogram.get(bin).pixels());
    return pixel -> histogram.get(bins.draw(Seeds.uniform(seed, pixel))).rateHz();
  }
}
