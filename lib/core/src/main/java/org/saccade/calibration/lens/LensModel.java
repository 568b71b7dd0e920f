package org.saccade.calibration.lens;

import java.util.List;
import org.saccade.geometry.Distortion;

/** The kinds of distortion that a calibration can fit. Each has four coefficients, as in Kalibr. */
public enum LensModel {
  /** Radial and tangential, for fields of view up to about 100°. */
  RADTAN("k1", "k2", "p1", "p2"),
  /** For wide and fisheye lenses. */
  EQUIDISTANT("k1", "k2", "k3", "k4");

  private final String names;

  LensModel(String... coefficients) {
    names = String.join(" ", coefficients);
  }

  List<String> coefficientNames() {
    return List.of(names.split(" ", -1));
  }

  Distortion distortion(double a, double b, double c, double d) {
    return this == RADTAN ? Distortion.radtan(a, b, c, d) : Distortion.equidistant(a, b, c, d);
  }
}
