package org.saccade.io.ros;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a message type that we know, from which follow its ROS 1 definition, its checksum,
 * and how to turn its ROS 2 messages into ROS 1 ones.
 */
final class MessageType {
  static final String HEADER = "std_msgs/Header";
  static final String EMPTY = "std_msgs/Empty";
  static final String EVENT_ARRAY = "dvs_msgs/EventArray";
  static final String EVENT_PACKET = "event_camera_msgs/EventPacket";
  static final String IMAGE = "sensor_msgs/Image";
  static final String CAMERA_INFO = "sensor_msgs/CameraInfo";
  static final String POSE = "geometry_msgs/PoseStamped";
  static final String ODOMETRY = "nav_msgs/Odometry";

  private static final Pattern FIELD = Pattern.compile("([\\w/]+)(\\[(\\d*)])? \\w+");
  private static final Map<String, MessageType> KNOWN = load();

  private final String name;
  private final List<Field> fields;
  private final String md5;

  /** A line of a definition. Its length is null for a single value, and empty where it varies. */
  private record Field(
      String line, String type, @Nullable String length, @Nullable MessageType nested) {}

  private MessageType(String name, List<Field> fields) {
    this.name = name;
    this.fields = fields;
    // ROS hashes the lines, with each nested type, array or not, replaced by its own hash.
    this.md5 =
        md5(
            fields.stream()
                .map(
                    f ->
                        f.nested == null
                            ? f.line
                            : f.nested.md5 + f.line.substring(f.line.indexOf(' ')))
                .collect(Collectors.joining("\n")));
  }

  static MessageType of(String name) {
    return Objects.requireNonNull(KNOWN.get(name), name);
  }

  static Optional<MessageType> find(String name) {
    return Optional.ofNullable(KNOWN.get(name));
  }

  String name() {
    return name;
  }

  String md5() {
    return md5;
  }

  /** The text that a ROS 1 connection carries: the fields, then those of every nested type. */
  String definition() {
    StringBuilder text = new StringBuilder(lines());
    nestedTypes()
        .distinct()
        .forEach(type -> text.append("=".repeat(80) + "\nMSG: " + type.name + "\n" + type.lines()));
    return text.toString();
  }

  private String lines() {
    return fields.stream().map(field -> field.line + "\n").collect(Collectors.joining());
  }

  private Stream<MessageType> nestedTypes() {
    return fields.stream()
        .flatMap(field -> Stream.ofNullable(field.nested))
        .flatMap(type -> Stream.concat(Stream.of(type), type.nestedTypes()));
  }

  /** The ROS 1 form of a message of this type. */
  ByteBuffer toRos1(Message message) {
    Wire in = message.fields();
    if (!in.isCdr()) {
      return message.data();
    }
    WireWriter out = new WireWriter();
    copy(in, out);
    in.end();
    return out.data();
  }

  private void copy(Wire in, WireWriter out) {
    if (name.equals(HEADER)) {
      out.header(0, in.timeNs(), in.string());
      return;
    }
    for (Field field : fields) {
      int count = 1;
      if (field.length != null && field.length.isEmpty()) {
        count = in.count(1);
        out.u32(count);
      } else if (field.length != null) {
        count = Integer.parseInt(field.length);
      }
      if (field.type.equals("uint8") || field.type.equals("bool")) {
        out.raw(in.take(count));
        continue;
      }
      for (int i = 0; i < count; i++) {
        switch (field.type) {
          case "uint16" -> out.u16(in.u16());
          case "uint32" -> out.u32(in.u32());
          case "uint64", "float64" -> out.i64(in.i64());
          case "time" -> out.time(in.timeNs());
          case "string" -> out.string(in.string());
          default -> Objects.requireNonNull(field.nested, field.type).copy(in, out);
        }
      }
    }
  }

  private static Map<String, MessageType> load() {
    Map<String, MessageType> types = new HashMap<>();
    try (InputStream in = MessageType.class.getResourceAsStream("message-types.txt")) {
      String text = new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
      for (String line : text.lines().filter(each -> each.matches("\\w.*")).toList()) {
        List<Field> fields =
            FIELD
                .matcher(line.substring(line.indexOf(':')))
                .results()
                .map(f -> new Field(f.group(), f.group(1), f.group(3), types.get(f.group(1))))
                .toList();
        String name = line.substring(0, line.indexOf(':'));
        types.put(name, new MessageType(name, fields));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return types;
  }

  private static String md5(String text) {
    try {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has MD5", e);
    }
  }
}
