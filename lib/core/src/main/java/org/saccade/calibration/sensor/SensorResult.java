package org.saccade.calibration.sensor;

import tech.tablesaw.api.Table;

/** What one recording tells of a sensor. A {@link SensorProfile} gathers them. */
public sealed interface SensorResult
    permits PixelThresholds, StepResponse, NoiseRates, PixelTiming {
  /** A row a quantity: {@code quantity}, {@code value} and {@code error}. A notebook shows it. */
  Table table();
}
