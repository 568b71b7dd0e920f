package org.saccade.io.ros;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.saccade.base.Require;
import org.saccade.io.BinaryOutput;
import org.saccade.io.Compression;

/** Writes messages, in any order, as an indexed ROS 1 bag. */
final class Ros1Output implements Closeable {
  private static final int CHUNK_BYTES = 768 << 10;
  private static final int HEADER_BYTES = 4096;

  private final Compression compression;
  private final BinaryOutput out;
  private final Map<Channel, Integer> connections = new LinkedHashMap<>();
  private final WireWriter chunkInfos = new WireWriter();
  private final Map<Integer, List<Entry>> entries = new TreeMap<>();
  private WireWriter chunk = new WireWriter();
  private int chunks;

  private record Entry(long timeNs, int offset) {}

  Ros1Output(Path file, Compression compression) throws IOException {
    Require.that(compression != Compression.ZSTD, "a ROS 1 bag takes none, lz4 or bz2, not zstd");
    this.compression = compression;
    out = BinaryOutput.create(file);
    out.text(Ros1Record.MAGIC);
    out.bytes(bagHeader(0));
  }

  void write(Message message) throws IOException {
    if (!connections.containsKey(message.channel())) {
      connections.put(message.channel(), connections.size());
      connection(chunk, message.channel(), connections.size() - 1);
    }
    int id = Objects.requireNonNull(connections.get(message.channel()));
    // To ROS a time of 0 is no time, and it would not load the message.
    long timeNs = message.timeNs() == 0 ? 1 : message.timeNs();
    entries.computeIfAbsent(id, unused -> new ArrayList<>()).add(new Entry(timeNs, chunk.size()));
    Ros1Record header =
        Ros1Record.of(Ros1Record.MESSAGE).with("conn", id).with("time", time(timeNs));
    chunk.blob(header.encode()).blob(message.data());
    if (chunk.size() >= CHUNK_BYTES) {
      flush();
    }
  }

  /** Writes the index. Without it the file is not whole. */
  void finish() throws IOException {
    flush();
    long indexOffset = out.offset();
    WireWriter index = new WireWriter();
    connections.forEach((channel, id) -> connection(index, channel, id));
    out.bytes(Wire.bytes(index.raw(chunkInfos.data()).data()));
    out.patch(Ros1Record.MAGIC.length(), bagHeader(indexOffset));
  }

  private void flush() throws IOException {
    if (entries.isEmpty()) {
      return;
    }
    Ros1Record header =
        Ros1Record.of(Ros1Record.CHUNK)
            .with("compression", compression.name().toLowerCase(Locale.ROOT))
            .with("size", chunk.size());
    byte[] packed = compression.pack(Wire.bytes(chunk.data()));
    WireWriter records = new WireWriter().blob(header.encode()).blob(ByteBuffer.wrap(packed));
    WireWriter counts = new WireWriter();
    entries.forEach(
        (id, list) -> {
          list.sort(Comparator.comparingLong(Entry::timeNs));
          WireWriter offsets = new WireWriter();
          list.forEach(entry -> offsets.time(entry.timeNs).u32(entry.offset));
          Ros1Record index =
              Ros1Record.of(Ros1Record.INDEX)
                  .with("ver", 1)
                  .with("conn", id)
                  .with("count", list.size());
          records.blob(index.encode()).blob(offsets.data());
          counts.u32(id).u32(list.size());
        });
    var times =
        entries.values().stream()
            .flatMap(List::stream)
            .mapToLong(Entry::timeNs)
            .summaryStatistics();
    Ros1Record info =
        Ros1Record.of(Ros1Record.CHUNK_INFO)
            .with("ver", 1)
            .with("chunk_pos", new WireWriter().i64(out.offset()))
            .with("start_time", time(times.getMin()))
            .with("end_time", time(times.getMax()))
            .with("count", entries.size());
    chunkInfos.blob(info.encode()).blob(counts.data());
    out.bytes(Wire.bytes(records.data()));
    chunks++;
    entries.clear();
    chunk = new WireWriter();
  }

  private byte[] bagHeader(long indexOffset) {
    ByteBuffer header =
        Ros1Record.of(Ros1Record.BAG_HEADER)
            .with("index_pos", new WireWriter().i64(indexOffset))
            .with("conn_count", connections.size())
            .with("chunk_count", chunks)
            .encode();
    String padding = " ".repeat(HEADER_BYTES - header.remaining());
    return Wire.bytes(new WireWriter().blob(header).string(padding).data());
  }

  private static void connection(WireWriter into, Channel channel, int id) {
    into.blob(
            Ros1Record.of(Ros1Record.CONNECTION)
                .with("conn", id)
                .with("topic", channel.topic())
                .encode())
        .blob(new Ros1Record(channel.connection()).encode());
  }

  private static WireWriter time(long timeNs) {
    return new WireWriter().time(timeNs);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
