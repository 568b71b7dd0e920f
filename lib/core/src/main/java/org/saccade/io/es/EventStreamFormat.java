package org.saccade.io.es;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.saccade.events.EventStream;
import org.saccade.events.SensorSize;
import org.saccade.io.BinaryInput;
import org.saccade.io.BinaryOutput;
import org.saccade.io.Chunks;
import org.saccade.io.CutShort;
import org.saccade.io.Decoder;
import org.saccade.io.EventBuffer;
import org.saccade.io.Format;
import org.saccade.io.Head;
import org.saccade.io.Limits;
import org.saccade.io.ReadOptions;
import org.saccade.io.Source;
import org.saccade.io.WriteOptions;

/**
 * Event Stream 2. An event is a byte with the time since the last one and the polarity, then x and
 * y. Filler bytes carry longer pauses. Rows count from the bottom. Of an ATIS stream, the change
 * detections are read and the exposure measurements are not.
 */
public final class EventStreamFormat implements Format.Writable {
  private static final String MAGIC = "Event Stream";
  private static final int VERSION = 2;
  private static final int DVS = 1;
  private static final int ATIS = 2;
  private static final int FILLER = 0xFF;
  private static final int FILLER_US = 127;
  private static final int RESET = 0xFE;
  private static final int ATIS_FILLER = 0xFC;
  private static final int ATIS_FILLER_US = 63;

  /** About 2.4 hours, which take 68 MB of filler. */
  private static final long MAX_PAUSE_US = 1L << 33;

  @Override
  public String name() {
    return "es";
  }

  @Override
  public List<String> extensions() {
    return List.of(".es");
  }

  @Override
  public boolean recognises(Head head) {
    // A text file may have these words for a title, but not a version byte after them.
    return head.startsWith(MAGIC + "\1") || head.startsWith(MAGIC + "\2");
  }

  @Override
  public Source open(Path file, ReadOptions options) throws IOException {
    try (BinaryInput in = BinaryInput.open(file)) {
      in.expect(MAGIC, "Event Stream");
      int version = in.u8();
      in.skip(2);
      int type = in.u8();
      if (version != VERSION) {
        throw in.fault("it is Event Stream " + version + ", and only version 2 can be read");
      }
      if (type != DVS && type != ATIS) {
        throw in.fault("its type is " + type + "; only DVS (1) and ATIS (2) streams hold events");
      }
      return new Stream(file, type == ATIS, new SensorSize(in.u16(), in.u16()), in.offset());
    }
  }

  private record Stream(Path file, boolean atis, SensorSize size, long start) implements Source {
    @Override
    public Optional<SensorSize> sensor() {
      return Optional.of(size);
    }

    @Override
    public Decoder decode() throws IOException {
      BinaryInput in = BinaryInput.open(file).seek(start);
      return Decoder.closing(in, new Pass(in, atis, size.height() - 1));
    }
  }

  private static final class Pass implements Decoder {
    private final BinaryInput in;
    private final boolean atis;
    private final int lastRow;
    private long timeUs;

    Pass(BinaryInput in, boolean atis, int lastRow) {
      this.in = in;
      this.atis = atis;
      this.lastRow = lastRow;
    }

    @Override
    public boolean decode(EventBuffer out) throws IOException {
      for (long steps = 0; steps < 1 << 14 && in.remaining() > 0; steps++) {
        int first = in.u8();
        if (atis && first >= ATIS_FILLER) {
          timeUs += (long) ATIS_FILLER_US * (first & 3);
        } else if (first >= RESET) {
          timeUs += first == FILLER ? FILLER_US : 0;
        } else {
          event(first, out);
        }
      }
      return in.remaining() > 0;
    }

    private void event(int first, EventBuffer out) throws IOException {
      if (in.remaining() < 4) {
        throw new CutShort(in.file(), in.offset() - 1);
      }
      int place = in.i32();
      timeUs += first >>> (atis ? 2 : 1);
      if (!atis || (first & 1) == 0) {
        out.add(timeUs, place & 0xFFFF, lastRow - (place >>> 16), (first & (atis ? 2 : 1)) != 0);
      }
    }
  }

  @Override
  public void write(EventStream events, Path file, WriteOptions options) throws IOException {
    SensorSize sensor = events.sensor();
    try (BinaryOutput out = BinaryOutput.create(file)) {
      out.text(MAGIC);
      out.bytes(new byte[] {VERSION, 0, 0, DVS});
      out.u16(sensor.width());
      out.u16(sensor.height());
      long[] lastUs = {0};
      Chunks.forEach(
          events,
          chunk -> {
            Limits.requireTimes("Event Stream", chunk, Long.MAX_VALUE);
            for (int i = 0; i < chunk.size(); i++) {
              long pauseUs = chunk.timeUs(i) - lastUs[0];
              if (pauseUs > MAX_PAUSE_US) {
                throw Limits.pauseTooLong("Event Stream", pauseUs);
              }
              for (; pauseUs >= FILLER_US; pauseUs -= FILLER_US) {
                out.u8(FILLER);
              }
              out.u8((int) pauseUs << 1 | chunk.polarity(i));
              out.i32((sensor.height() - 1 - chunk.y(i)) << 16 | chunk.x(i));
              lastUs[0] = chunk.timeUs(i);
            }
          });
    }
  }
}
