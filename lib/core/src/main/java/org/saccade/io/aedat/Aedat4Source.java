package org.saccade.io.aedat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.saccade.base.InputException;
import org.saccade.events.SensorSize;
import org.saccade.image.FrameSource;
import org.saccade.io.BitFields;
import org.saccade.io.Decoder;
import org.saccade.io.EventBuffer;
import org.saccade.io.ImuSample;
import org.saccade.io.Source;
import org.saccade.io.Trigger;

/** The events of one camera in an AEDAT 4 file, and its frames, IMU samples and triggers. */
record Aedat4Source(Packets.Region region, List<Track> tracks, Track events) implements Source {
  /** A time, x, y, the polarity and padding. */
  static final int EVENT_BYTES = 16;

  private static final List<String> TRIGGER_KINDS =
      List.of(
          "clock reset",
          "rising",
          "falling",
          "pulse",
          "generator rising",
          "generator falling",
          "frame start",
          "frame end",
          "exposure start",
          "exposure end");

  @Override
  public Optional<SensorSize> sensor() {
    return events.size();
  }

  @Override
  public Decoder decode() throws IOException {
    Packets packets = new Packets(region, events);
    return Decoder.closing(packets.in, out -> packets.next(packet -> addEvents(packet, out)));
  }

  private static void addEvents(FlatTable packet, EventBuffer out) {
    ByteBuffer all = packet.vector(0, EVENT_BYTES);
    int count = all.limit() / EVENT_BYTES;
    out.reserve(count);
    long[] timeUs = out.timeUs();
    int size = out.size();
    for (int i = 0; i < count; i++) {
      timeUs[size + i] = all.getLong(i * EVENT_BYTES);
    }
    int[] places = new int[count];
    for (int i = 0; i < count; i++) {
      long rest = all.getLong(i * EVENT_BYTES + 8);
      if ((rest & 0x8000_8000L) != 0) {
        throw new InputException("an event has a negative coordinate");
      }
      places[i] = (int) rest | (int) (rest >>> 32) << 31;
    }
    BitFields.unpack(places, count, 0, 15, out.x(), size);
    BitFields.unpack(places, count, 16, 15, out.y(), size);
    BitFields.unpackBit(places, count, 31, out.polarity(), size);
    out.resize(size + count);
  }

  /** The track of a type, from the same camera as the events if there is one. */
  private Optional<Track> track(String type) {
    return tracks.stream()
        .filter(track -> track.type().equals(type))
        .min(Comparator.comparing(track -> !track.camera().equals(events.camera())));
  }

  private void forEachElement(String type, Consumer<FlatTable> action) throws IOException {
    Optional<Track> track = track(type);
    if (track.isPresent()) {
      try (Packets packets = new Packets(region, track.get())) {
        while (packets.next(packet -> packet.forEachTable(0, action))) {}
      }
    }
  }

  @Override
  public void imu(Consumer<ImuSample> samples) throws IOException {
    forEachElement(
        "IMUS",
        imu ->
            samples.accept(
                new ImuSample(
                    imu.number(0, 8, 0),
                    imu.real(2),
                    imu.real(3),
                    imu.real(4),
                    imu.real(5),
                    imu.real(6),
                    imu.real(7),
                    imu.real(1))));
  }

  @Override
  public void triggers(Consumer<Trigger> triggers) throws IOException {
    forEachElement(
        "TRIG",
        trigger -> {
          int code = (int) trigger.number(1, 1, 0) & 0xFF;
          String kind = code < TRIGGER_KINDS.size() ? TRIGGER_KINDS.get(code) : "type " + code;
          triggers.accept(new Trigger(trigger.number(0, 8, 0), 0, kind));
        });
  }

  @Override
  public Optional<FrameSource> frames() {
    return track("FRME")
        .flatMap(track -> track.size().map(size -> new Aedat4Frames(region, track, size)));
  }
}
