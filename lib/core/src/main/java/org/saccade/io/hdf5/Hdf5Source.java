package org.saccade.io.hdf5;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.saccade.base.InputException;
import org.saccade.events.SensorSize;
import org.saccade.io.Decoder;
import org.saccade.io.Head;
import org.saccade.io.ReadOptions;
import org.saccade.io.Source;
import org.saccade.io.TimeScale;
import org.saccade.io.columns.ArrayFile;
import org.saccade.io.columns.Records;

/** The events of an HDF5 file, under the name of the layout that it turned out to have. */
record Hdf5Source(Source table, String layout) implements Source {
  static Source open(Path file, ReadOptions options) throws IOException {
    boolean matlab = Head.of(file).startsWith("MATLAB");
    return Hdf5Files.read(
        file,
        hdf -> {
          Hdf5Index index = new Hdf5Index(file, hdf, matlab);
          boolean ours = index.attribute("format").equals(Optional.of(EventGroup.FORMAT));
          if (ours
              && index.attribute("format_version").orElse(0) instanceof Number version
              && version.longValue() > EventGroup.VERSION) {
            throw new InputException(
                "it has version " + version + " of Saccade's layout; update Saccade to read it");
          }
          ArrayFile arrays = new ArrayFile(file, index.arrays(options.topic() != null), options);
          String layout = matlab ? "mat" : ours ? "hdf5" : layoutOf(arrays);
          Source table =
              switch (layout) {
                case "mvsec" -> arrays.source(Optional.of(TimeScale.SECONDS), "x y t p");
                case "v2e" -> arrays.source(Optional.of(TimeScale.MICROSECONDS), "t x y p");
                default ->
                    arrays.source(Optional.of(TimeScale.MICROSECONDS).filter(unit -> ours), null);
              };
          return new Hdf5Source(table, layout);
        });
  }

  private static String layoutOf(ArrayFile arrays) throws IOException {
    Records.Field first = arrays.fields().get(0);
    if (!first.name().isEmpty()) {
      return arrays.path().isEmpty()
          ? "e2calib"
          : arrays.scalar("t_offset").isPresent() ? "dsec" : "hdf5";
    }
    if (arrays.fields().size() == 4 && arrays.path().matches("davis/\\w+/events")) {
      return "mvsec";
    }
    boolean words = first.type().kind() == 'u' && first.type().bytes() == 4;
    return arrays.fields().size() == 4 && arrays.path().equals("events") && words ? "v2e" : "hdf5";
  }

  @Override
  public Decoder decode() throws IOException {
    return table.decode();
  }

  @Override
  public Optional<SensorSize> sensor() {
    return table.sensor();
  }

  @Override
  public Optional<SensorSize> usualSensor() {
    return Optional.ofNullable(
        Map.of("dsec", new SensorSize(640, 480), "mvsec", new SensorSize(346, 260)).get(layout));
  }

  @Override
  public boolean hasLabels() {
    return table.hasLabels();
  }

  @Override
  public Optional<String> variant() {
    return Optional.of(layout);
  }
}
