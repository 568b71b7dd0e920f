package org.saccade.calibration.sensor;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.saccade.base.Require;
import org.saccade.events.EventStream;
import org.saccade.events.Events;

/**
 * Tells noise from a scene. Noise comes at a steady rate, and a pixel's neighbour is no likelier to
 * have fired just before it than a while before.
 */
final class Stillness {
  /** Short enough to see the flicker of mains light. */
  private static final long BIN_US = 2_000;

  private static final double LONGEST_WINDOW_US = 100_000;

  /** How many standard deviations of chance an excess must pass. */
  private static final double SURE = 5;

  private final IntPredicate isHot;
  private final int width;
  private final long windowUs;
  private final long[] lastUs;
  private long firstBin = Long.MAX_VALUE;
  private long bin;
  private long inBin;
  private double events;
  private double pairsInBins;
  private double recent;
  private double earlier;

  private Stillness(EventStream stream, IntPredicate isHot, double rateHz) {
    this.isHot = isHot;
    width = stream.sensor().width();
    windowUs = (long) Math.min(LONGEST_WINDOW_US, 0.02e6 / rateHz);
    lastUs = new long[stream.sensor().pixels()];
    Arrays.fill(lastUs, Long.MIN_VALUE);
  }

  /** Refuses a recording unless its pixels, whose mean rate is {@code rateHz}, show only noise. */
  static void require(EventStream stream, IntPredicate isHot, double rateHz) {
    Stillness seen = new Stillness(stream, isHot, rateHz);
    stream.forEachChunk(seen::add);
    double byChance = seen.events * seen.events / 2 / (double) (seen.bin - seen.firstBin + 1);
    Require.that(
        seen.pairsInBins - byChance < 0.1 * byChance + SURE * Math.sqrt(byChance),
        "the events come in bursts, so the light flickered or something moved; record a still scene"
            + " under daylight or a lamp on direct current, and cut off the start with between");
    Require.that(
        seen.recent - seen.earlier
            < 0.05 * seen.events + SURE * Math.sqrt(seen.recent + seen.earlier),
        "neighbouring pixels fire together, so something moved; fix the camera, and record a blank"
            + " wall or a diffuser");
  }

  private void add(Events chunk) {
    for (int i = 0; i < chunk.size(); i++) {
      int pixel = chunk.pixel(i);
      if (isHot.test(pixel)) {
        continue;
      }
      long timeUs = chunk.timeUs(i);
      long now = Math.floorDiv(timeUs, BIN_US);
      inBin = now == bin ? inBin : 0;
      bin = now;
      firstBin = Math.min(firstBin, now);
      pairsInBins += (double) inBin++;
      events++;
      int x = chunk.x(i);
      compare(x > 0 ? pixel - 1 : -1, timeUs);
      compare(x < width - 1 ? pixel + 1 : -1, timeUs);
      compare(pixel - width, timeUs);
      compare(pixel + width, timeUs);
      lastUs[pixel] = timeUs;
    }
  }

  private void compare(int neighbour, long timeUs) {
    if (neighbour >= 0 && neighbour < lastUs.length && lastUs[neighbour] > timeUs - 2 * windowUs) {
      if (lastUs[neighbour] > timeUs - windowUs) {
        recent++;
      } else {
        earlier++;
      }
    }
  }
}
