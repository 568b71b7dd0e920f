package org.saccade.sensor;

import java.util.function.IntToDoubleFunction;

/** Picks among numbered things in proportion to their weights. */
final class Lottery {
  private final double[] cumulative;

  Lottery(int size, IntToDoubleFunction weight) {
    cumulative = new double[size];
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += weight.applyAsDouble(i);
      cumulative[i] = sum;
    }
  }

  double total() {
    return cumulative[cumulative.length - 1];
  }

  /** The thing that a number between 0 and 1 picks. */
  int draw(double uniform) {
    double ticket = uniform * total();
    int low = 0;
    int high = cumulative.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] < ticket) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
