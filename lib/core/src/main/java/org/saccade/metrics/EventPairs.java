package org.saccade.metrics;

/**
 * How often a pixel's consecutive rates differ in sign, summed over the pixels.
 *
 * @param opposite the pairs that do
 * @param same the rest
 */
public record EventPairs(long opposite, long same) {
  /** The share of pairs that differ; 0 if there are none. */
  public double oppositeFraction() {
    return opposite == 0 ? 0 : (double) opposite / (double) (opposite + same);
  }
}
