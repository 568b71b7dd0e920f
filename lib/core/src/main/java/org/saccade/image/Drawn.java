package org.saccade.image;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.saccade.base.Require;

/** Frames that are drawn at a steady rate from time 0. */
record Drawn(int width, int height, long frames, double periodUs, Drawing drawing)
    implements FrameSource {
  private static final Frame GREY = Frame.of(0, 1, 1, new float[1]);

  /** Draws the picture of any moment. */
  interface Drawing {
    Frame at(long timeUs, Planes planes);
  }

  /** Fills in the grey pixels of any moment. */
  interface Shading {
    void at(double seconds, float[] pixels);
  }

  /** Grey frames from time 0 to {@code length}, both included. */
  static Drawn grey(int width, int height, Duration length, double fps, Shading shading) {
    Require.between("the frame rate", fps, 1e-6, 1e6);
    Require.that(!length.isNegative(), "the length must not be negative");
    return new Drawn(
        width,
        height,
        1 + (long) (TimeRange.micros(length) * fps / 1e6 + 1e-6),
        1e6 / fps,
        (timeUs, planes) ->
            planes.make(GREY, (pick, to) -> shading.at(timeUs / 1e6, to), (from, to) -> {}));
  }

  @Override
  public OptionalLong frameCount() {
    return OptionalLong.of(frames);
  }

  @Override
  public Pass open() {
    return openAt(0);
  }

  @Override
  public Pass openAt(long fromUs) {
    Planes planes = new Planes(width, height);
    PrimitiveIterator.OfLong indices =
        LongStream.range((long) Math.max(0, fromUs / periodUs), frames).iterator();
    return () -> {
      if (!indices.hasNext()) {
        return null;
      }
      long timeUs = Math.round(indices.nextLong() * periodUs);
      return drawing.at(timeUs, planes).withTime(timeUs);
    };
  }
}
