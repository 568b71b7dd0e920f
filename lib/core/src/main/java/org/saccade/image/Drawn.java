package org.saccade.image;

import java.util.OptionalLong;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;

/** Frames that are drawn at a steady rate from time 0. */
record Drawn(int width, int height, long frames, double periodUs, Drawing drawing)
    implements FrameSource {
  /** Draws the picture of any moment. */
  interface Drawing {
    Frame at(long timeUs, Planes planes);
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
