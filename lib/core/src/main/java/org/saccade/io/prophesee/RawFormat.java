package org.saccade.io.prophesee;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saccade.base.InputException;
import org.saccade.events.EventStream;
import org.saccade.events.SensorSize;
import org.saccade.io.BinaryInput;
import org.saccade.io.BinaryOutput;
import org.saccade.io.Format;
import org.saccade.io.Head;
import org.saccade.io.Limits;
import org.saccade.io.ReadOptions;
import org.saccade.io.Source;
import org.saccade.io.TimeOrigin;
import org.saccade.io.WriteOptions;

/** Prophesee's RAW files: a text header, then the words of one EVT encoding. */
public sealed class RawFormat implements Format {
  /** EVT 3.0. */
  public static final Format EVT3 = new Written("evt3", "3.0", Evt3Encoder::new);

  /** EVT 2.0. */
  public static final Format EVT2 = new Written("evt2", "2.0", Evt2Encoder::new);

  /** EVT 2.1, which is only read. */
  public static final Format EVT21 = new RawFormat("evt2.1", "2.1");

  private static final Pattern VERSION =
      Pattern.compile("(?im)^%\\s*(?:evt |format EVT)(\\d)\\.?(\\d?)\\b");

  private final String name;
  final String version;

  private RawFormat(String name, String version) {
    this.name = name;
    this.version = version;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> extensions() {
    return List.of(".raw", "." + name);
  }

  @Override
  public boolean recognises(Head head) {
    return versionIn(head).equals(version);
  }

  private static String versionIn(Head head) {
    Matcher line = VERSION.matcher(head.text());
    return head.startsWith("%") && line.find()
        ? line.group(1) + "." + (line.group(2).isEmpty() ? "0" : line.group(2))
        : "";
  }

  @Override
  public Source open(Path file, ReadOptions options) throws IOException {
    Head head = Head.of(file);
    if (options.format() == null && !recognises(head)) {
      throw new InputException(
          versionIn(head).isEmpty()
              ? "no header names its encoding; give --format evt2, evt2.1 or evt3 (withFormat)"
              : "it is EVT " + versionIn(head) + ", and only 2.0, 2.1 and 3.0 can be read");
    }
    try (BinaryInput in = BinaryInput.open(file)) {
      Header header = Header.read(in);
      long originUs = header.originUs();
      boolean legacy =
          header.get("endianness").equals("legacy") || header.option("endianness").equals("legacy");
      return new RawSource(
          in,
          header,
          triggers ->
              switch (version) {
                case "2.0" -> new Evt2Decoder(originUs, triggers);
                case "2.1" -> new Evt21Decoder(new Evt2Decoder(originUs, triggers), legacy);
                default -> new Evt3Decoder(originUs, triggers);
              });
    }
  }

  private static final class Written extends RawFormat implements Format.Writable {
    private static final int MAX_SIDE = 2048;

    /** About 13 days. Leading the clock up to there takes a few hundred kilobytes. */
    private static final long REACH_US = 1L << 40;

    private final Function<BinaryOutput, TimeOrigin.Body> encoder;

    Written(String name, String version, Function<BinaryOutput, TimeOrigin.Body> encoder) {
      super(name, version);
      this.encoder = encoder;
    }

    @Override
    public void write(EventStream events, Path file, WriteOptions options) throws IOException {
      String title = name().toUpperCase(Locale.ROOT);
      SensorSize sensor = events.sensor();
      Limits.requireSensor(title, sensor, MAX_SIDE, MAX_SIDE);
      String lines =
          "% evt "
              + version
              + "\n"
              + ("% format " + title + ";height=" + sensor.height() + ";width=" + sensor.width())
              + ("\n% geometry " + sensor.width() + "x" + sensor.height() + "\n");
      try (BinaryOutput out = BinaryOutput.create(file)) {
        TimeOrigin.write(
            events,
            title,
            REACH_US,
            originUs -> out.text(lines + Header.originLine(originUs) + "% end\n"),
            encoder.apply(out));
      }
    }
  }
}
