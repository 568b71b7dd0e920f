package org.saccade.calibration.sensor;

import java.util.Arrays;

/** The {@link Crossings} of each polarity, counted by size. */
final class ContrastHistogram {
  private static final double BIN = 0.001;
  private static final int BINS = 4000;

  /** The scatter of crossings that say nothing. It is finite, for the sake of a search. */
  private static final double NO_SHAPE = 1e6;

  private final long[][] counts = new long[2][BINS];

  void add(int polarity, double contrast) {
    counts[polarity][(int) Math.max(0, Math.min(BINS - 1, contrast / BIN))]++;
  }

  /** NaN if there is no crossing. */
  double median(int polarity) {
    return quantile(polarity, 0.5);
  }

  /** The range of the middle 80% as a share of the median, on average over the polarities. */
  double scatter() {
    double sum = 0;
    for (int polarity = 0; polarity < 2; polarity++) {
      double median = median(polarity);
      sum += median > BIN ? (quantile(polarity, 0.9) - quantile(polarity, 0.1)) / median : NO_SHAPE;
    }
    return sum / 2;
  }

  private double quantile(int polarity, double share) {
    long[] bins = counts[polarity];
    double left = share * (double) Arrays.stream(bins).sum();
    int bin = 0;
    while (left > (double) bins[bin]) {
      left -= (double) bins[bin++];
    }
    return BIN * (bin + left / (double) bins[bin]);
  }
}
