package org.saccade.io.prophesee;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saccade.events.SensorSize;
import org.saccade.io.BinaryInput;
import org.saccade.io.TimeOrigin;

/**
 * The "% key value" lines that RAW and DAT files start with.
 *
 * @param fields the values, by their keys in lower case
 * @param end the offset of what follows
 */
record Header(Map<String, String> fields, long end) {
  private static final Pattern FIELD = Pattern.compile("%\\s*(\\S*)\\s*(.*)", Pattern.DOTALL);
  private static final Pattern GEOMETRY = Pattern.compile("(\\d{1,9})x(\\d{1,9})");

  static Header read(BinaryInput in) throws IOException {
    Map<String, String> fields = new HashMap<>();
    while (!fields.containsKey("end")) {
      Optional<String> line = in.headerLine('%');
      if (line.isEmpty()) {
        break;
      }
      Matcher field = FIELD.matcher(line.get());
      if (field.matches()) {
        fields.put(field.group(1).toLowerCase(Locale.ROOT), field.group(2));
      }
    }
    return new Header(fields, in.offset());
  }

  String get(String key) {
    return fields.getOrDefault(key, "");
  }

  /** The line that states a late start, as faery reads and writes it; empty for 0. */
  static String originLine(long originUs) {
    return originUs == 0 ? "" : "% t0 " + originUs + "\n";
  }

  long originUs() {
    return TimeOrigin.parse(fields.getOrDefault("t0", "0"));
  }

  Optional<SensorSize> sensor() {
    for (String size :
        List.of(
            option("width") + "x" + option("height"),
            get("geometry"),
            get("width") + "x" + get("height"))) {
      Matcher matcher = GEOMETRY.matcher(size);
      if (matcher.matches()) {
        return Optional.of(
            new SensorSize(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2))));
      }
    }
    return Optional.empty();
  }

  /** Older files name only the camera's driver. */
  Optional<SensorSize> cameraSensor() {
    String plugin = get("plugin_name");
    if (plugin.contains("genx320")) {
      return Optional.of(new SensorSize(320, 320));
    }
    if (plugin.contains("gen4") || plugin.contains("imx636")) {
      return Optional.of(new SensorSize(1280, 720));
    }
    return plugin.contains("gen3") ? Optional.of(new SensorSize(640, 480)) : Optional.empty();
  }

  /** A part of a line such as "% format EVT3;height=720;width=1280". */
  String option(String name) {
    Matcher matcher = Pattern.compile(";\\s*" + name + "=(\\w+)").matcher(get("format"));
    return matcher.find() ? matcher.group(1) : "";
  }
}
