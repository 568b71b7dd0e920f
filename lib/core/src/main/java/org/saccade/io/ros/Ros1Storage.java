package org.saccade.io.ros;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.saccade.base.InputException;
import org.saccade.base.Interrupts;
import org.saccade.base.Require;
import org.saccade.io.BinaryInput;
import org.saccade.io.Compression;
import org.saccade.io.CutShort;
import org.saccade.io.Faults;
import org.saccade.io.Limits;

/**
 * A ROS 1 bag. Messages are read front to back, so that one whose recorder was killed reads too.
 * The index, where there is one, gives the counts and lets a pass skip chunks.
 */
final class Ros1Storage implements Storage {
  private final Path file;
  private final long firstRecord;
  private final long indexOffset;
  private final Map<Long, Channel> connections = new HashMap<>();
  private final Map<Long, List<Channel>> chunks = new HashMap<>();
  private @Nullable Map<Channel, Long> counts;

  Ros1Storage(Path file) throws IOException {
    this.file = file;
    try (BinaryInput in = BinaryInput.open(file)) {
      in.skip(Ros1Record.MAGIC.length());
      Ros1Record head = header(in);
      Require.that(
          !head.header().containsKey("encryptor") || head.text("encryptor").endsWith("NoEncryptor"),
          "the bag is encrypted; run rosbag decrypt");
      in.skip(in.u32());
      firstRecord = in.offset();
      indexOffset = head.field("index_pos").i64();
      try {
        readIndex(in, head.field("conn_count").u32() + head.field("chunk_count").u32());
      } catch (InputException unusable) {
        // The messages may be sound all the same, and a pass over them says where they end.
        connections.clear();
        chunks.clear();
      }
    }
  }

  private void readIndex(BinaryInput in, long records) throws IOException {
    Require.that(indexOffset >= firstRecord, "the bag has no index");
    in.seek(indexOffset);
    Map<Channel, Long> found = new LinkedHashMap<>();
    for (long i = 0; i < records; i++) {
      Ros1Record record = header(in);
      ByteBuffer data = data(in, in.u32());
      if (record.op() == Ros1Record.CONNECTION) {
        found.putIfAbsent(connect(record, data, connections), 0L);
        continue;
      }
      List<Channel> inChunk = new ArrayList<>();
      for (Wire entries = new Wire("the index", data); entries.remaining() > 0; ) {
        Channel channel = channel(connections, entries.u32());
        found.merge(channel, entries.u32(), Long::sum);
        inChunk.add(channel);
      }
      chunks.put(record.field("chunk_pos").i64(), inChunk);
    }
    counts = found;
  }

  private static Ros1Record header(BinaryInput in) throws IOException {
    String what = "the record at byte " + in.offset();
    byte[] fields = in.bytes("a record's header", in.u32(), Limits.HEADER_BYTES);
    return Ros1Record.parse(new Wire(what, ByteBuffer.wrap(fields)));
  }

  private static ByteBuffer data(BinaryInput in, long length) throws IOException {
    return ByteBuffer.wrap(in.bytes("a record", length, Limits.BLOCK_BYTES));
  }

  private static Channel connect(Ros1Record record, ByteBuffer data, Map<Long, Channel> into) {
    Ros1Record connection = Ros1Record.parse(new Wire("a connection", data));
    Channel channel =
        new Channel(
            record.text("topic"), connection.text("type"), Channel.ROS1, connection.header());
    into.put(record.field("conn").u32(), channel);
    return channel;
  }

  private static Channel channel(Map<Long, Channel> known, long id) {
    Channel channel = known.get(id);
    if (channel == null) {
      throw new InputException("the bag is damaged: its connection " + id + " is not described");
    }
    return channel;
  }

  @Override
  public Optional<Map<Channel, Long>> index() {
    return Optional.ofNullable(counts);
  }

  @Override
  public Pass open(Predicate<Channel> wanted) throws IOException {
    return new Scan(wanted);
  }

  private final class Scan implements Pass {
    private final Predicate<Channel> wanted;
    private final BinaryInput in;
    private final Map<Long, Channel> known = new HashMap<>(connections);
    private Wire chunk = new Wire("a chunk", ByteBuffer.allocate(0));

    Scan(Predicate<Channel> wanted) throws IOException {
      this.wanted = wanted;
      this.in = BinaryInput.open(file);
    }

    @Override
    public @Nullable Message next() throws IOException {
      in.seek(Math.max(in.offset(), firstRecord));
      Message message = null;
      while (message == null) {
        if (chunk.remaining() > 0) {
          message = take(Ros1Record.parse(new Wire("a chunk", chunk.blob())), chunk.blob());
        } else if (counts != null && in.offset() >= indexOffset) {
          return null;
        } else {
          message = fromFile();
        }
      }
      return message;
    }

    private @Nullable Message fromFile() throws IOException {
      Interrupts.check();
      long offset = in.offset();
      Ros1Record record = header(in);
      long length = in.u32();
      if (record.op() != Ros1Record.CHUNK) {
        return take(record, data(in, length));
      }
      List<Channel> inChunk = chunks.get(offset);
      Compression compression = compression(record.text("compression"));
      if (inChunk != null && inChunk.stream().noneMatch(wanted)) {
        in.skip(length);
      } else if (compression != Compression.NONE) {
        // A recorder fills in the length last.
        if (length == 0) {
          throw new CutShort(file, offset);
        }
        byte[] packed = in.bytes("a chunk", length, Limits.BLOCK_BYTES);
        try {
          byte[] records = compression.unpack(packed, record.field("size").u32());
          chunk = new Wire("the chunk at byte " + offset, ByteBuffer.wrap(records));
        } catch (InputException e) {
          throw new InputException("the chunk at byte " + offset + ": " + e.getMessage(), e);
        }
      }
      // A plain chunk's records are read straight from the file, as far as it goes.
      return null;
    }

    private Compression compression(String name) {
      if (!List.of("none", "bz2", "lz4").contains(name)) {
        throw in.fault("the compression " + Faults.quote(name) + " is none of none, bz2 and lz4");
      }
      return Compression.of(name);
    }

    private @Nullable Message take(Ros1Record record, ByteBuffer data) {
      if (record.op() == Ros1Record.CONNECTION) {
        connect(record, data, known);
      } else if (record.op() == Ros1Record.MESSAGE) {
        Channel channel = channel(known, record.field("conn").u32());
        if (wanted.test(channel)) {
          return new Message(channel, record.field("time").timeNs(), data);
        }
      } else if (record.op() != Ros1Record.INDEX && record.op() != Ros1Record.CHUNK_INFO) {
        throw in.fault(
            "the bag is damaged: a record of the kind " + record.op() + " is out of place");
      }
      return null;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
