package org.saccade.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.saccade.events.EventStream;
import org.saccade.events.Events;
import org.saccade.events.SensorSize;
import org.saccade.io.Recordings;
import org.saccade.io.WriteOptions;

/**
 * The Java half of {@code lib/bench/formats.py}, which times it in turn with other decoders. It
 * takes a command a line, with tabs between the words, and answers with the number of events.
 */
public final class FormatServer {
  private static final SensorSize SENSOR = new SensorSize(1280, 720);

  private FormatServer() {}

  /** Serves "make FILE FORMAT EVENTS", "read FILE" and "stream FILE" until its input ends. */
  public static void main(String[] args) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split("\t", -1);
      System.out.println(run(words[0], Path.of(words[1]), words));
    }
  }

  private static long run(String command, Path file, String[] words) {
    long[] events = {0};
    switch (command) {
      case "make" -> {
        events[0] = Long.parseLong(words[3]);
        Recordings.write(scene().limit(events[0]), file, WriteOptions.DEFAULT.withFormat(words[2]));
      }
      case "read" -> events[0] = Recordings.read(file).size();
      default -> Recordings.open(file).forEachChunk(chunk -> events[0] += chunk.size());
    }
    return events[0];
  }

  /** Endless events as a camera sends them, a few rows each microsecond, some in dense runs. */
  private static EventStream scene() {
    return EventStream.of(
        SENSOR,
        false,
        () -> {
          SplittableRandom random = new SplittableRandom(1);
          long[] timeUs = {0};
          return () -> {
            Events.Builder chunk = Events.builder(SENSOR, false);
            while (chunk.size() < 1 << 16) {
              timeUs[0] += random.nextInt(7) == 0 ? 1 : 0;
              int y = random.nextInt(SENSOR.height());
              boolean on = random.nextBoolean();
              int reach = random.nextInt(8) == 0 ? 3 : 300;
              int x = random.nextInt(SENSOR.width());
              for (int left = 1 + random.nextInt(8); left > 0 && x < SENSOR.width(); left--) {
                chunk.add(timeUs[0], x, y, on);
                x += 1 + random.nextInt(reach);
              }
            }
            return chunk.build();
          };
        });
  }
}
