package org.saccade.sensor;

import java.util.Map;
import org.saccade.base.Numbers;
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

  /** A row for each key, with its value and meaning. */
  Table table();
}
