package org.saccade.calibration.lens;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.saccade.base.Interrupts;
import org.saccade.base.Numbers;
import org.saccade.base.Require;
import org.saccade.events.EventReader;
import org.saccade.events.EventStream;
import org.saccade.events.Events;
import org.saccade.events.SensorSize;
import org.saccade.image.FloatImage;
import org.saccade.image.Frame;
import org.saccade.image.FrameSource;

/**
 * Images from events, with no learned weights (Scheerlinck, Barnes and Mahony, 2018). Each pixel
 * adds up its events, and forgets towards grey (a high-pass filter) or towards the last of some
 * frames of the same sensor (a complementary filter).
 */
public final class Reconstruction {
  /** Keeps the logarithm of black finite. */
  private static final double BLACK = 0.01;

  /** By how many events a real change of brightness can leave ON ahead of OFF. */
  private static final int REAL_EXCESS = 12;

  private static final long MAX_IMAGES = 1_000_000;

  private final EventStream events;
  private final double memoryUs;
  private final double threshold;
  private final @Nullable FrameSource frames;

  private Reconstruction(
      EventStream events, double memoryUs, double threshold, @Nullable FrameSource frames) {
    this.events = events;
    this.memoryUs = memoryUs;
    this.threshold = threshold;
    this.frames = frames;
  }

  /** A high-pass filter that remembers for 0.15 s. */
  public static Reconstruction of(EventStream events) {
    return new Reconstruction(events, 150_000, 0.2, null);
  }

  /** With another time constant. A moving board should cross a square or two in that time. */
  public Reconstruction memory(Duration timeConstant) {
    double us = timeConstant.getSeconds() * 1e6 + timeConstant.getNano() / 1e3;
    Require.positive("the filter's memory", us);
    return new Reconstruction(events, us, threshold, frames);
  }

  /**
   * A complementary filter, with frames of the same pixels and clock, as a DAVIS has. An event is a
   * step of {@code contrastThreshold} in their logarithm.
   */
  public Reconstruction with(FrameSource sameSensor, double contrastThreshold) {
    Require.between("the contrast threshold", contrastThreshold, 0.001, 10);
    Require.that(
        new SensorSize(sameSensor.width(), sameSensor.height()).equals(events.sensor()),
        "the frames are "
            + sameSensor.width()
            + "×"
            + sameSensor.height()
            + " and the events "
            + events.sensor()
            + "; a complementary filter needs both from one sensor");
    return new Reconstruction(events, memoryUs, contrastThreshold, sameSensor);
  }

  /** An image at each multiple of {@code period}, from the first event to the last. */
  public FrameSource every(Duration period) {
    Require.between(
        "the period in seconds", period.getSeconds() + period.getNano() / 1e9, 1e-6, 1e6);
    long periodUs = period.toNanos() / 1000;
    Watcher.Span span = Watcher.Span.of(events);
    long count = Math.floorDiv(span.toUs(), periodUs) - Math.floorDiv(span.fromUs(), periodUs);
    Require.that(
        count <= MAX_IMAGES,
        "that would be " + Numbers.count(count) + " images; give a longer period");
    return at(
        LongStream.rangeClosed(1, count)
            .map(n -> (Math.floorDiv(span.fromUs(), periodUs) + n) * periodUs)
            .toArray());
  }

  /** An image at the time of each frame of another camera. */
  public FrameSource at(FrameSource other) {
    LongStream.Builder times = LongStream.builder();
    try (FrameSource.Pass pass = other.open()) {
      for (Frame frame = pass.next(); frame != null; frame = pass.next()) {
        times.add(frame.timeUs());
      }
    }
    return at(times.build().toArray());
  }

  /** The image at one time, as the events are stamped. */
  public FloatImage imageAt(Duration time) {
    Require.between("a time in seconds", (double) time.getSeconds(), -1e12, 1e12);
    return at(time.getSeconds() * 1_000_000 + time.getNano() / 1000).toList().get(0).toImage();
  }

  /**
   * An image at each of some times. Those of a high-pass filter run from 0 to 1, about a grey of
   * 0.5.
   */
  public FrameSource at(long... timesUs) {
    long[] sortedUs = LongStream.of(timesUs).sorted().distinct().toArray();
    float[] bias = bias();
    return new FrameSource() {
      @Override
      public int width() {
        return events.sensor().width();
      }

      @Override
      public int height() {
        return events.sensor().height();
      }

      @Override
      public OptionalLong frameCount() {
        return OptionalLong.of(sortedUs.length);
      }

      @Override
      public Pass open() {
        return new Filter(sortedUs, bias);
      }
    };
  }

  /**
   * Each pixel's lean towards ON, from -1 to 1. Its two thresholds differ, so it would drift. Over
   * a whole recording its brightness goes nowhere, which tells by how much.
   */
  private float[] bias() {
    int[] net = new int[events.sensor().pixels()];
    long[] all = new long[net.length];
    events.forEachChunk(
        chunk -> {
          for (int i = 0; i < chunk.size(); i++) {
            net[chunk.pixel(i)] += 2 * chunk.polarity(i) - 1;
            all[chunk.pixel(i)]++;
          }
        });
    float[] bias = new float[net.length];
    for (int i = 0; i < net.length; i++) {
      bias[i] =
          (net[i] - Math.max(-REAL_EXCESS, Math.min(REAL_EXCESS, net[i])))
              / Math.max(1f, (float) all[i]);
    }
    return bias;
  }

  private final class Filter implements FrameSource.Pass {
    private final float[] bias;
    private final long[] timesUs;
    private final EventReader reader = events.open();
    private final FrameSource.Pass guide = frames != null ? frames.open() : () -> null;
    private final int pixels = events.sensor().pixels();

    /** The logarithm that each pixel forgets towards, and how far it was from that, and when. */
    private final float[] rest = new float[pixels];

    private final float[] excess = new float[pixels];
    private final long[] updatedUs = new long[pixels];
    private @Nullable Events chunk = reader.next();
    private @Nullable Frame nextFrame = guide.next();
    private int done;

    Filter(long[] timesUs, float[] bias) {
      this.bias = bias;
      this.timesUs = timesUs;
      if (nextFrame != null) {
        float[] first = nextFrame.pixels();
        for (int i = 0; i < pixels; i++) {
          rest[i] = log(first[i]);
        }
      }
    }

    @Override
    public @Nullable Frame next() {
      if (done == timesUs.length) {
        return null;
      }
      long timeUs = timesUs[done++];
      for (; nextFrame != null && nextFrame.timeUs() <= timeUs; nextFrame = guide.next()) {
        addEventsUntil(nextFrame.timeUs());
        float[] values = nextFrame.pixels();
        for (int i = 0; i < pixels; i++) {
          float target = log(values[i]);
          change(i, nextFrame.timeUs(), rest[i] - target);
          rest[i] = target;
        }
      }
      addEventsUntil(timeUs);
      float[] image = new float[pixels];
      double sizes = 0;
      double squares = 0;
      for (int i = 0; i < pixels; i++) {
        change(i, timeUs, 0);
        sizes += Math.abs(excess[i]);
        squares += Math.min(excess[i] * excess[i], 400 * threshold * threshold);
      }
      // The level that the active pixels have, however few they are, and no hot pixel's.
      double level = Math.max(threshold, squares / (sizes + Double.MIN_NORMAL));
      for (int i = 0; i < pixels; i++) {
        double value =
            frames != null
                ? Math.exp(rest[i] + excess[i]) - BLACK
                : 0.5 + 0.5 * Math.tanh(excess[i] / level);
        image[i] = (float) Math.max(0, value);
      }
      return Frame.of(timeUs, events.sensor().width(), events.sensor().height(), image);
    }

    private static float log(float intensity) {
      return (float) Math.log(BLACK + (intensity > 0 ? intensity : 0));
    }

    private void addEventsUntil(long timeUs) {
      for (; chunk != null; chunk = reader.next()) {
        Interrupts.check();
        int end = chunk.indexAt(timeUs + 1);
        for (int i = 0; i < end; i++) {
          int pixel = chunk.pixel(i);
          change(pixel, chunk.timeUs(i), threshold * (2 * chunk.polarity(i) - 1 - bias[pixel]));
        }
        if (end < chunk.size()) {
          chunk = chunk.slice(end, chunk.size());
          return;
        }
      }
    }

    private void change(int pixel, long timeUs, double step) {
      double kept =
          excess[pixel] == 0 ? 0 : excess[pixel] * Math.exp((updatedUs[pixel] - timeUs) / memoryUs);
      excess[pixel] = (float) (kept + step);
      updatedUs[pixel] = timeUs;
    }

    @Override
    public void close() {
      try (guide) {
        reader.close();
      }
    }
  }
}
