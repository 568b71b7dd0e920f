package org.saccade.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.saccade.base.InputException;
import org.saccade.base.Interrupts;
import org.saccade.base.Require;
import org.saccade.events.EventReader;
import org.saccade.events.EventStream;
import org.saccade.events.Events;
import org.saccade.events.Label;
import org.saccade.events.SensorSize;
import org.saccade.events.TimeOrder;
import org.saccade.geometry.TargetTrack;
import org.saccade.metrics.Observation;

/**
 * The original program's text file of a run: {@code x y p t label} a row, with the warm-up in the
 * times. The published metrics depend on the order of its rows, which is kept beside the events.
 */
final class EventRows {
  private static final int FIELDS = 5;
  private static final int BLOCK = 1 << 16;

  private EventRows() {}

  static void write(Path file, EventStream events, long warmUpUs) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        EventReader reader = events.open()) {
      StringBuilder rows = new StringBuilder();
      for (Events chunk = reader.next(); chunk != null; chunk = reader.next()) {
        rows.setLength(0);
        for (int i = 0; i < chunk.size(); i++) {
          rows.append(chunk.x(i))
              .append(' ')
              .append(chunk.y(i))
              .append(' ')
              .append(chunk.polarity(i))
              .append(' ');
          rows.append(chunk.timeUs(i) + warmUpUs)
              .append(' ')
              .append(chunk.labelCode(i))
              .append('\n');
        }
        out.write(rows.toString().getBytes(StandardCharsets.US_ASCII));
      }
    }
  }

  static Observation read(Path file, SensorSize sensor, TargetTrack track, long warmUpUs) {
    Rows rows = new Rows(sensor, warmUpUs);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] block = new byte[BLOCK];
      for (int size = in.read(block); size >= 0; size = in.read(block)) {
        Interrupts.check();
        rows.parse(block, size);
      }
      rows.parse(new byte[] {'\n'}, 1);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    } catch (InputException e) {
      throw new InputException(file + ":" + rows.line + ": " + e.getMessage(), e);
    }
    long[] times = rows.times.build().toArray();
    return Observation.simulated(
        rows.events.build(), track, warmUpUs, TimeOrder.of(times, times.length));
  }

  private static final class Rows {
    private static final long MAX_VALUE = 1L << 53;

    final Events.Builder events;
    final LongStream.Builder times = LongStream.builder();
    long line = 1;
    private final long warmUpUs;
    private final long[] fields = new long[FIELDS];
    private int field;
    private long value;
    private boolean inNumber;
    private boolean negative;

    Rows(SensorSize sensor, long warmUpUs) {
      events = Events.builder(sensor, true);
      this.warmUpUs = warmUpUs;
    }

    void parse(byte[] bytes, int size) {
      for (int i = 0; i < size; i++) {
        int c = bytes[i];
        if (c >= '0' && c <= '9' && value < MAX_VALUE) {
          value = 10 * value + c - '0';
          inNumber = true;
        } else if (c == '-' && !inNumber && !negative) {
          negative = true;
        } else {
          expect((c == ' ' || c == '\n' || c == '\r' || c == '\t') && (inNumber || !negative));
          endNumber();
          if (c == '\n') {
            endRow();
          }
        }
      }
    }

    private void endNumber() {
      if (inNumber) {
        expect(field < FIELDS);
        fields[field++] = negative ? -value : value;
      }
      value = 0;
      inNumber = false;
      negative = false;
    }

    private void endRow() {
      if (field > 0) {
        expect(field == FIELDS && (fields[2] == 0 || fields[2] == 1));
        events.add(
            fields[3] - warmUpUs,
            narrow(fields[0]),
            narrow(fields[1]),
            fields[2] == 1,
            Label.of(narrow(fields[4])));
        times.add(fields[3]);
      }
      field = 0;
      line++;
    }

    private static int narrow(long value) {
      expect(value == (int) value);
      return (int) value;
    }

    private static void expect(boolean holds) {
      Require.that(holds, "a row must be five whole numbers: x, y, p (0 or 1), t and label");
    }
  }
}
