package org.saccade.io.aedat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saccade.base.InputException;
import org.saccade.base.Interrupts;
import org.saccade.base.Warnings;
import org.saccade.events.EventStream;
import org.saccade.events.SensorSize;
import org.saccade.io.BinaryInput;
import org.saccade.io.BinaryOutput;
import org.saccade.io.Decoder;
import org.saccade.io.Faults;
import org.saccade.io.Format;
import org.saccade.io.Head;
import org.saccade.io.Limits;
import org.saccade.io.ReadOptions;
import org.saccade.io.Source;
import org.saccade.io.TimeOrigin;
import org.saccade.io.Trigger;
import org.saccade.io.WrappingClock;
import org.saccade.io.WriteOptions;

/** AEDAT 2.0: lines that start with '#', then big-endian pairs of an address and a time. */
public final class Aedat2Format implements Format.Writable {
  private static final String MAGIC = "#!AER-DAT2.0";
  private static final String END = "#End Of ASCII Header";
  private static final String CHIP = "# AEChip: ";
  private static final String ORIGIN = "# t0: ";
  private static final Pattern SIZE = Pattern.compile("# DAVIS addresses: (\\d{1,4})x(\\d{1,3})");
  private static final int RECORD_BYTES = 8;

  @Override
  public String name() {
    return "aedat2";
  }

  @Override
  public List<String> extensions() {
    return List.of(".aedat", ".aedat2");
  }

  @Override
  public boolean recognises(Head head) {
    return head.startsWith("#!AER-DAT") && !head.startsWith("#!AER-DAT4");
  }

  @Override
  public Source open(Path file, ReadOptions options) throws IOException {
    try (BinaryInput in = BinaryInput.open(file).bigEndian()) {
      String line = in.headerLine('#').orElse("");
      if (!line.equals(MAGIC)) {
        throw new InputException(
            "it starts with " + Faults.quote(line) + ", and only AEDAT 2.0 and 4.0 can be read");
      }
      Optional<Chip> chip = Optional.empty();
      long originUs = 0;
      for (; !line.isEmpty() && !line.equals(END); line = in.headerLine('#').orElse("")) {
        Matcher size = SIZE.matcher(line);
        if (size.matches()) {
          int width = Integer.parseInt(size.group(1));
          chip = Optional.of(davis(new SensorSize(width, Integer.parseInt(size.group(2)))));
        } else if (line.startsWith(CHIP) && chip.isEmpty()) {
          chip = Chip.named(line.substring(CHIP.length()));
        } else if (line.startsWith(ORIGIN)) {
          originUs = TimeOrigin.parse(line.substring(ORIGIN.length()));
        }
      }
      long start = in.offset();
      SensorSize given = options.sensor();
      Chip found = chip.isPresent() && given == null ? chip.get() : deduce(in, given);
      return new Records(file, start, found, originUs);
    }
  }

  private static Chip davis(SensorSize sensor) {
    return new Chip(Chip.Layout.DAVIS, sensor);
  }

  /** The first chip that could have sent every address. v2e's files name none. */
  private static Chip deduce(BinaryInput in, @Nullable SensorSize given) throws IOException {
    List<Chip> chips =
        new ArrayList<>(
            List.of(Chip.DVS128, Chip.DAVIS240, Chip.DAVIS346, Chip.DVS640, Chip.DAVIS640));
    if (given != null) {
      chips.removeIf(chip -> !chip.sensor().equals(given));
      chips.add(davis(given));
    }
    while (in.remaining() >= RECORD_BYTES && !chips.isEmpty()) {
      Interrupts.check();
      ByteBuffer records = in.records(RECORD_BYTES);
      chips.removeIf(
          chip ->
              !IntStream.range(0, records.limit() / RECORD_BYTES)
                  .allMatch(i -> chip.explains(records.getInt(i * RECORD_BYTES))));
    }
    if (chips.isEmpty()) {
      throw new InputException(
          "its addresses fit no DVS128, DVS640 or DAVIS of "
              + (given == null ? "a usual size" : given)
              + "; give the true size with --sensor (withSensor)");
    }
    if (given == null) {
      Warnings.warn(
          in.file()
              + ": the header names no known camera; its addresses fit "
              + chips.get(0)
              + "; if it is another, give its size with --sensor (withSensor)");
    }
    return chips.get(0);
  }

  private record Records(Path file, long start, Chip chip, long originUs) implements Source {
    @Override
    public Optional<SensorSize> sensor() {
      return Optional.of(chip.sensor());
    }

    @Override
    public Decoder decode() throws IOException {
      return decode(trigger -> {});
    }

    private Decoder decode(Consumer<Trigger> triggers) throws IOException {
      WrappingClock clock = new WrappingClock(32);
      return Decoder.ofRecords(
          BinaryInput.open(file).bigEndian(),
          start,
          RECORD_BYTES,
          (records, out) -> {
            while (records.hasRemaining()) {
              int address = records.getInt();
              long timeUs = originUs + clock.unwrap(Integer.toUnsignedLong(records.getInt()));
              if (chip.isEvent(address)) {
                out.add(timeUs, chip.x(address), chip.y(address), chip.isOn(address));
              } else {
                chip.signal(address).map(kind -> new Trigger(timeUs, 0, kind)).ifPresent(triggers);
              }
            }
          });
    }

    @Override
    public void triggers(Consumer<Trigger> triggers) throws IOException {
      decode(triggers).drain();
    }
  }

  @Override
  public void write(EventStream events, Path file, WriteOptions options) throws IOException {
    Limits.requireSensor("AEDAT 2", events.sensor(), 1024, 512);
    Chip chip = davis(events.sensor());
    WrappingClock clock = new WrappingClock(32);
    try (BinaryOutput out = BinaryOutput.create(file).bigEndian()) {
      TimeOrigin.write(
          events,
          "AEDAT 2",
          // Most readers take the time for a signed number.
          1L << 31,
          originUs -> out.text(header(chip, originUs)),
          (chunk, originUs) -> {
            for (int i = 0; i < chunk.size(); i++) {
              out.i32(chip.address(chunk.x(i), chunk.y(i), chunk.isOn(i)));
              out.i32(clock.wrap(chunk.timeUs(i) - originUs, "AEDAT 2"));
            }
          });
    }
  }

  private static String header(Chip chip, long originUs) {
    StringJoiner lines = new StringJoiner("\r\n", "", "\r\n");
    lines.add(MAGIC);
    lines.add("# Timestamps tick is 1 us");
    lines.add("# DAVIS addresses: " + chip.sensor().width() + "x" + chip.sensor().height());
    chip.className().ifPresent(name -> lines.add(CHIP + name));
    if (originUs != 0) {
      lines.add(ORIGIN + originUs);
    }
    return lines.add(END).toString();
  }
}
