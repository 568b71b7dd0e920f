package org.saccade.io;

import java.util.stream.LongStream;

/** What one pass over a file shows: its totals, its extent, and how far its times are in order. */
final class Survey {
  /** The totals of some events. */
  record Totals(
      long events, long on, long sumX, long sumY, long firstUs, long lastUs, int maxX, int maxY) {
    private static final Totals NONE = new Totals(0, 0, 0, 0, 0, 0, 0, 0);

    static Totals of(EventBuffer batch) {
      int size = batch.size();
      byte[] polarity = batch.polarity();
      int on = 0;
      for (int i = 0; i < size; i++) {
        on += polarity[i];
      }
      batch.sort();
      return new Totals(
          size,
          on,
          sum(batch.x(), size),
          sum(batch.y(), size),
          batch.timeUs()[0],
          batch.timeUs()[size - 1],
          batch.maxX(),
          batch.maxY());
    }

    private static long sum(short[] values, int size) {
      long sum = 0;
      for (int i = 0; i < size; i++) {
        sum += values[i];
      }
      return sum;
    }

    private Totals plus(Totals that) {
      return events == 0
          ? that
          : new Totals(
              events + that.events,
              on + that.on,
              sumX + that.sumX,
              sumY + that.sumY,
              Math.min(firstUs, that.firstUs),
              Math.max(lastUs, that.lastUs),
              Math.max(maxX, that.maxX),
              Math.max(maxY, that.maxY));
    }
  }

  final Totals totals;

  /** For each batch, the earliest time in it or any later one. */
  private final long[] floorsUs;

  Survey(Batches<Totals> pass) {
    Totals all = Totals.NONE;
    LongStream.Builder firstsUs = LongStream.builder();
    for (Totals batch = pass.next(); batch != null; batch = pass.next()) {
      all = all.plus(batch);
      firstsUs.add(batch.firstUs);
    }
    totals = all;
    floorsUs = firstsUs.build().toArray();
    for (int i = floorsUs.length - 2; i >= 0; i--) {
      floorsUs[i] = Math.min(floorsUs[i], floorsUs[i + 1]);
    }
  }

  /** A time that no event of batch number {@code batch}, or of a later one, comes before. */
  long floorUs(int batch) {
    return batch < floorsUs.length ? floorsUs[batch] : Long.MAX_VALUE;
  }
}
