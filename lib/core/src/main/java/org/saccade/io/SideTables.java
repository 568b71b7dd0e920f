package org.saccade.io;

import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** What a camera records beside its events, as tables. */
final class SideTables {
  private SideTables() {}

  static Table imu(List<ImuSample> samples) {
    return Table.create(
        "IMU",
        LongColumn.create("t_us", samples.stream().mapToLong(ImuSample::timeUs)),
        DoubleColumn.create("ax_g", samples.stream().mapToDouble(ImuSample::axG)),
        DoubleColumn.create("ay_g", samples.stream().mapToDouble(ImuSample::ayG)),
        DoubleColumn.create("az_g", samples.stream().mapToDouble(ImuSample::azG)),
        DoubleColumn.create("gx_deg_s", samples.stream().mapToDouble(ImuSample::gxDegPerS)),
        DoubleColumn.create("gy_deg_s", samples.stream().mapToDouble(ImuSample::gyDegPerS)),
        DoubleColumn.create("gz_deg_s", samples.stream().mapToDouble(ImuSample::gzDegPerS)),
        DoubleColumn.create(
            "temperature_c", samples.stream().mapToDouble(ImuSample::temperatureC)));
  }

  static Table triggers(List<Trigger> triggers) {
    return Table.create(
        "Triggers",
        LongColumn.create("t_us", triggers.stream().mapToLong(Trigger::timeUs)),
        IntColumn.create("channel", triggers.stream().mapToInt(Trigger::channel)),
        StringColumn.create("kind", triggers.stream().map(Trigger::kind)));
  }
}
