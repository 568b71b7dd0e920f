package org.saccade.sensor;

/**
 * A photoreceptor's voltage through one step: a first-order lag behind an input that runs in a
 * straight line. One object is set anew for each pixel. Times are µs since the step began.
 */
final class Response {
  /** After so many time constants a double has forgotten where it started. */
  private static final double FORGOTTEN = 40;

  private static final double RESOLUTION_US = 0.25;

  private double inputAtStart;
  private double slope;
  double tauUs;

  void set(double inputAtStart, double inputAtEnd, double lengthUs, double tauUs) {
    this.inputAtStart = inputAtStart;
    this.slope = inputAtStart == inputAtEnd ? 0 : (inputAtEnd - inputAtStart) / lengthUs;
    this.tauUs = tauUs;
  }

  /** The voltage at {@code toUs}, given that it is {@code voltage} at {@code fromUs}. */
  double at(double toUs, double voltage, double fromUs) {
    double trail = inputAtStart - slope * tauUs;
    double settled = trail + slope * toUs;
    double elapsed = toUs - fromUs;
    return elapsed > FORGOTTEN * tauUs
        ? settled
        : settled + (voltage - trail - slope * fromUs) * Math.exp(-elapsed / tauUs);
  }

  /** How long after {@code fromUs} the voltage reaches a level that it passes by {@code toUs}. */
  double timeTo(double level, double voltage, double fromUs, double toUs) {
    if (slope == 0) {
      return Math.min(
          toUs - fromUs,
          tauUs * Math.log(Math.abs((inputAtStart - voltage) / (inputAtStart - level))));
    }
    boolean rising = at(toUs, voltage, fromUs) > level;
    double before = fromUs;
    double after = toUs;
    while (after - before > RESOLUTION_US) {
      double middle = (before + after) / 2;
      if ((at(middle, voltage, fromUs) > level) == rising) {
        after = middle;
      } else {
        before = middle;
      }
    }
    return (before + after) / 2 - fromUs;
  }
}
