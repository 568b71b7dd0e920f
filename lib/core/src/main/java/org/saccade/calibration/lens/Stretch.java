package org.saccade.calibration.lens;

import boofcv.struct.image.GrayF32;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.saccade.base.Interrupts;
import org.saccade.events.EventReader;
import org.saccade.events.EventStream;
import org.saccade.events.Events;
import org.saccade.events.SensorSize;

/**
 * The part of a stream of events that lies about one of them. Indices count from the stream's
 * start.
 */
final class Stretch {
  private final List<Events> chunks;
  private final long firstIndex;
  private final long endIndex;

  private Stretch(List<Events> chunks, long firstIndex, long endIndex) {
    this.chunks = chunks;
    this.firstIndex = firstIndex;
    this.endIndex = endIndex;
  }

  /** The time of an event, or of the nearest one that is here. */
  long timeUs(long index) {
    long rest = Math.max(0, Math.min(index, endIndex - 1) - firstIndex);
    for (Events chunk : chunks) {
      if (rest < chunk.size()) {
        return chunk.timeUs((int) rest);
      }
      rest -= chunk.size();
    }
    throw new IllegalStateException("a stretch has no events");
  }

  /** The index of the first event at or after a time. */
  long indexAt(long timeUs) {
    return firstIndex + chunks.stream().mapToLong(chunk -> chunk.indexAt(timeUs)).sum();
  }

  /** ON less OFF events from one time to another, both included, but for some pixels. */
  GrayF32 sum(long fromUs, long toUs, int[] leftOut) {
    SensorSize sensor = chunks.get(0).sensor();
    GrayF32 image = new GrayF32(sensor.width(), sensor.height());
    for (Events chunk : chunks) {
      int end = chunk.indexAt(toUs + 1);
      for (int i = chunk.indexAt(fromUs); i < end; i++) {
        image.data[chunk.pixel(i)] += 2 * chunk.polarity(i) - 1;
      }
    }
    for (int pixel : leftOut) {
      image.data[pixel] = 0;
    }
    cutSpikes(image);
    return image;
  }

  /** A pixel with a low threshold, or a lone event, must not outweigh its neighbours. */
  private static void cutSpikes(GrayF32 image) {
    float[] data = image.data;
    int width = image.width;
    int[] around = {-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1};
    for (int i = width + 1; i < data.length - width - 1; i++) {
      if (data[i] != 0) {
        float sign = data[i] > 0 ? 1 : -1;
        float most = 0;
        for (int offset : around) {
          most = sign * data[i + offset] > most ? sign * data[i + offset] : most;
        }
        data[i] = sign * data[i] > most ? sign * most : data[i];
      }
    }
  }

  /** One pass over a stream that has events, which holds only those near the place asked for. */
  static final class Reader implements AutoCloseable {
    private final EventReader source;
    private final long reach;
    private final Deque<Events> held = new ArrayDeque<>();
    private long firstIndex;
    private long endIndex;

    /** Each stretch has {@code reach} events on either side, where the stream has them. */
    Reader(EventStream events, long reach) {
      this.source = events.open();
      this.reach = reach;
    }

    /** Places must be asked for in order. */
    Stretch aboutIndex(long index) {
      while (endIndex <= index + reach && readChunk()) {
        dropBefore(Math.min(index, endIndex) - reach);
      }
      return new Stretch(List.copyOf(held), firstIndex, endIndex);
    }

    Stretch aboutTime(long timeUs) {
      while (!holdsAfter(timeUs)) {
        dropBefore(endIndex - reach);
        if (!readChunk()) {
          break;
        }
      }
      return aboutIndex(new Stretch(List.copyOf(held), firstIndex, endIndex).indexAt(timeUs));
    }

    private boolean holdsAfter(long timeUs) {
      return !held.isEmpty() && held.getLast().timeUs(held.getLast().size() - 1) >= timeUs;
    }

    private boolean readChunk() {
      Interrupts.check();
      Events chunk = source.next();
      if (chunk != null && !chunk.isEmpty()) {
        held.add(chunk);
        endIndex += chunk.size();
      }
      return chunk != null;
    }

    private void dropBefore(long index) {
      while (held.size() > 1 && firstIndex + held.getFirst().size() <= index) {
        firstIndex += held.removeFirst().size();
      }
    }

    @Override
    public void close() {
      source.close();
    }
  }
}
