package org.saccade.sensor;

import java.time.Duration;
import java.util.Map;
import org.saccade.base.Numbers;
import org.saccade.events.Micros;
import tech.tablesaw.api.Table;

/**
 * A pixel model with named settings, which are the keys of {@code saccade emulate --set}. It is
 * immutable. docs/emulators.md describes each model.
 */
public interface Emulator extends PixelModel {
  /** What {@code --model} calls it. */
  String name();

  /** This model with {@code key} set as the command line would set it. */
  Emulator with(String key, String value);

  /** This model with {@code key} set to a number. */
  default Emulator with(String key, double value) {
    return with(key, Numbers.text(value));
  }

  /** This model with a switch turned on or off. */
  default Emulator with(String key, boolean value) {
    return with(key, String.valueOf(value));
  }

  /** This model with several keys set. */
  default Emulator with(Map<String, String> settings) {
    Emulator changed = this;
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      changed = changed.with(setting.getKey(), setting.getValue());
    }
    return changed;
  }

  /** This model with its ON and OFF thresholds at one change in log intensity. */
  default Emulator withThreshold(double logChange) {
    return SharedKeys.THRESHOLD.set(this, Numbers.text(logChange));
  }

  /** This model with a refractory period. */
  default Emulator withRefractory(Duration period) {
    return SharedKeys.REFRACTORY.set(this, Long.toString(Micros.of(period)));
  }

  /** This model with no noise, leak, hot pixels, jitter or spread of thresholds. */
  default Emulator withoutNoise() {
    return SharedKeys.HISTOGRAM.setAny(SharedKeys.NOISE.setAny(this, "0"), "none");
  }

  /** A row for each key, with its value and meaning. */
  Table table();
}
