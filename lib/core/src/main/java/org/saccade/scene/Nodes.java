package org.saccade.scene;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Places along one axis at which the background is drawn, so that it can be interpolated anywhere
 * between them. They are Chebyshev's, for which the error on a wave has a simple bound.
 */
final class Nodes {
  /** The error allowed if all waves err together, as a share of the background's mean. */
  private static final double TOLERANCE = 1e-5;

  /** More than these would cost more than they save. */
  static final int MAX = 24;

  private final double[] places;

  /** As few nodes as serve from {@code low} to {@code high}; one above {@link #MAX} if none do. */
  Nodes(List<Wave> waves, ToDoubleFunction<Wave> radPerSample, double low, double high) {
    double[] errors = waves.stream().mapToDouble(wave -> 2 * Math.abs(wave.amplitude())).toArray();
    int count = 0;
    do {
      count++;
      for (int j = 0; j < errors.length; j++) {
        errors[j] *= Math.abs(radPerSample.applyAsDouble(waves.get(j))) * (high - low) / 4 / count;
      }
    } while (count <= MAX && Arrays.stream(errors).sum() > TOLERANCE * waves.get(0).amplitude());
    places = new double[count];
    Arrays.setAll(
        places,
        q -> (low + high) / 2 + (high - low) / 2 * Math.cos(Math.PI * (q + 0.5) / places.length));
  }

  int size() {
    return places.length;
  }

  double place(int q) {
    return places[q];
  }

  /** The weight that node {@code q} has at a place. */
  double weight(int q, double place) {
    double weight = 1;
    for (int other = 0; other < places.length; other++) {
      if (other != q) {
        weight *= (place - places[other]) / (places[q] - places[other]);
      }
    }
    return weight;
  }
}
