package org.saccade.io.ros;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.saccade.base.InputException;
import org.saccade.io.Limits;

/** Writes fields as ROS 1 has them: packed and little-endian. */
final class WireWriter {
  /** The last microsecond of a ROS 1 time, whose seconds are 32 bits without a sign. */
  static final long MAX_US = (1L << 32) * 1_000_000 - 1;

  private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

  /** {@code timeUs} in ns, if a ROS 1 time can hold it. */
  static long toNs(long timeUs) {
    if (timeUs < 0 || timeUs > MAX_US) {
      throw new InputException("a bag holds times from 0 to " + MAX_US + " µs, not " + timeUs);
    }
    return timeUs * 1000;
  }

  int size() {
    return buffer.position();
  }

  WireWriter u8(int value) {
    room(1).put((byte) value);
    return this;
  }

  WireWriter u16(int value) {
    room(2).putShort((short) value);
    return this;
  }

  WireWriter u32(long value) {
    room(4).putInt((int) value);
    return this;
  }

  WireWriter i64(long value) {
    room(8).putLong(value);
    return this;
  }

  WireWriter doubles(List<Double> values) {
    values.forEach(value -> room(8).putDouble(value));
    return this;
  }

  WireWriter time(long timeNs) {
    if (timeNs < 0 || timeNs / 1000 > MAX_US) {
      throw new InputException("a ROS 1 bag cannot hold the time " + timeNs + " ns");
    }
    return u32(timeNs / Wire.NS_PER_S).u32(timeNs % Wire.NS_PER_S);
  }

  /** A std_msgs/Header. */
  WireWriter header(long sequence, long stampNs, String frameId) {
    return u32(sequence).time(stampNs).string(frameId);
  }

  WireWriter raw(ByteBuffer bytes) {
    room(bytes.remaining()).put(bytes.duplicate());
    return this;
  }

  /** Bytes, after their length. */
  WireWriter blob(ByteBuffer bytes) {
    return u32(bytes.remaining()).raw(bytes);
  }

  WireWriter string(String text) {
    return blob(StandardCharsets.UTF_8.encode(text));
  }

  /** A view of what has been written. */
  ByteBuffer data() {
    return buffer.slice(0, size());
  }

  private ByteBuffer room(int more) {
    if (buffer.remaining() < more) {
      int needed = Limits.length("a message", (long) size() + more, Limits.BLOCK_BYTES);
      int capacity = Math.max(needed, 2 * buffer.capacity());
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }
}
