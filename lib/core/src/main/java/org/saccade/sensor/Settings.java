package org.saccade.sensor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.saccade.base.InputException;
import org.saccade.base.Spelling;
import org.saccade.image.Frame;
import tech.tablesaw.api.Table;

/**
 * An emulator that is a list of parameters, and the pixels that read them.
 *
 * @param name what it is called
 * @param parameters its keys
 * @param pixels makes its pixels, settled on a first frame
 * @param values the keys that have been set
 */
record Settings(
    String name,
    List<Parameter> parameters,
    BiFunction<Settings, Frame, PixelArray> pixels,
    Map<String, String> values)
    implements Emulator, Parameter.Values {
  static Settings of(
      String name, BiFunction<Settings, Frame, PixelArray> pixels, Parameter... parameters) {
    return new Settings(name, List.of(parameters), pixels, Map.of());
  }

  @Override
  public PixelArray start(Frame first) {
    return pixels.apply(this, first);
  }

  @Override
  public Emulator with(String key, String value) {
    for (Parameter parameter : parameters) {
      if (parameter.key().equalsIgnoreCase(key.strip())) {
        Map<String, String> changed = new HashMap<>(values);
        changed.put(parameter.key(), parameter.parse(value));
        return new Settings(name, parameters, pixels, Map.copyOf(changed));
      }
    }
    List<String> keys = parameters.stream().map(Parameter::key).toList();
    throw new InputException(name + ": " + Spelling.unknown("key", key, keys));
  }

  @Override
  public Table table() {
    return Parameter.table(name, parameters, this);
  }

  @Override
  public String text(Parameter parameter) {
    String value = values.get(parameter.key());
    return value == null ? parameter.fallback().apply(this) : value;
  }

  @Override
  public String toString() {
    return Parameter.describe(table());
  }
}
