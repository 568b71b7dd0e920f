package org.saccade.io.ros;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.saccade.base.InputException;

/**
 * A record of a ROS 1 bag: named header fields, one of which is its kind, then data.
 *
 * @param header each field's bytes, a character a byte
 */
record Ros1Record(Map<String, String> header) {
  static final String MAGIC = "#ROSBAG V2.0\n";
  static final int MESSAGE = 2;
  static final int BAG_HEADER = 3;
  static final int INDEX = 4;
  static final int CHUNK = 5;
  static final int CHUNK_INFO = 6;
  static final int CONNECTION = 7;

  /** Parses a header: fields of "name=value", each after its length. */
  static Ros1Record parse(Wire fields) {
    Map<String, String> header = new HashMap<>();
    while (fields.remaining() > 0) {
      String field = latin1(fields.blob());
      int equals = field.indexOf('=');
      if (equals < 0) {
        throw fields.fault("is damaged: a header field has no name");
      }
      header.put(field.substring(0, equals), field.substring(equals + 1));
    }
    return new Ros1Record(header);
  }

  /** A header to be written, so far with only its kind. */
  static Ros1Record of(int op) {
    return new Ros1Record(new HashMap<>()).with("op", new WireWriter().u8(op));
  }

  Ros1Record with(String name, WireWriter value) {
    return with(name, latin1(value.data()));
  }

  Ros1Record with(String name, long u32) {
    return with(name, new WireWriter().u32(u32));
  }

  Ros1Record with(String name, String text) {
    header.put(name, text);
    return this;
  }

  ByteBuffer encode() {
    WireWriter out = new WireWriter();
    new TreeMap<>(header).forEach((name, value) -> out.blob(bytes(name + "=" + value)));
    return out.data();
  }

  int op() {
    return field("op").u8();
  }

  String text(String name) {
    String value = header.get(name);
    if (value == null) {
      throw new InputException("the bag is damaged: a record has no field '" + name + "'");
    }
    return value;
  }

  Wire field(String name) {
    return new Wire("a record's header", bytes(text(name)));
  }

  private static String latin1(ByteBuffer bytes) {
    return new String(Wire.bytes(bytes), StandardCharsets.ISO_8859_1);
  }

  private static ByteBuffer bytes(String latin1) {
    return ByteBuffer.wrap(latin1.getBytes(StandardCharsets.ISO_8859_1));
  }
}
