package org.saccade.io.aedat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saccade.base.InputException;
import org.saccade.events.SensorSize;
import org.saccade.image.Frame;
import org.saccade.image.FrameSource;
import org.saccade.image.Window;
import org.saccade.io.CutShort;
import org.saccade.io.Faults;

/** The frames of an AEDAT 4 file, in grey from 0 to 255. */
record Aedat4Frames(Packets.Region region, Track track, SensorSize size) implements FrameSource {
  @Override
  public int width() {
    return size.width();
  }

  @Override
  public int height() {
    return size.height();
  }

  @Override
  public Pass open() {
    Packets packets = Faults.reading(region.file(), () -> new Packets(region, track));
    return new Pass() {
      @Override
      public @Nullable Frame next() {
        List<Frame> frames = new ArrayList<>(1);
        try {
          Faults.reading(region.file(), () -> packets.next(packet -> frames.add(frame(packet))));
        } catch (CutShort cut) {
          cut.warn();
        }
        return frames.isEmpty() ? null : frames.get(0);
      }

      @Override
      public void close() {
        Faults.close(region.file(), packets);
      }
    };
  }

  private Frame frame(FlatTable packet) {
    // The format is one of OpenCV's type codes: the depth in 3 bits, then the channels less one.
    int format = (int) packet.number(5, 1, 0);
    int channels = (format >> 3) + 1;
    int depth = (format & 7) == 0 ? 1 : 2;
    if (format < 0 || (format & 5) != 0 || channels == 2 || channels > 4) {
      throw new InputException("a frame has the unknown pixel format " + format);
    }
    int columns = (int) packet.number(6, 2, 0);
    int rows = (int) packet.number(7, 2, 0);
    int left = (int) packet.number(8, 2, 0);
    int top = (int) packet.number(9, 2, 0);
    ByteBuffer bytes = packet.vector(10, 1);
    if ((columns | rows | left | top) < 0
        || left + columns > width()
        || top + rows > height()
        || bytes.limit() != columns * rows * channels * depth) {
      throw new InputException("a frame's pixels do not match its size");
    }
    float[] grey = new float[size.pixels()];
    for (int i = 0; i < columns * rows; i++) {
      float value = sample(bytes, depth);
      if (channels > 1) {
        // Blue comes first. The weights are those of Rec. 601.
        value = 0.114f * value + 0.587f * sample(bytes, depth) + 0.299f * sample(bytes, depth);
        bytes.position(bytes.position() + (channels - 3) * depth);
      }
      grey[(top + i / columns) * width() + left + i % columns] = value;
    }
    Window all = new Window(0, 0, width(), height());
    return new Frame(packet.number(0, 8, 0), width(), height(), grey, all);
  }

  private static float sample(ByteBuffer bytes, int depth) {
    return depth == 1 ? bytes.get() & 0xFF : (bytes.getShort() & 0xFFFF) / 257f;
  }
}
