package org.saccade.image;

import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import org.saccade.base.InputException;
import org.saccade.base.Require;

/** Frames in memory. */
final class FrameList implements FrameSource {
  private final List<Frame> frames;

  FrameList(List<Frame> given) {
    frames = List.copyOf(given);
    Require.that(!frames.isEmpty(), "a source needs at least one frame");
    for (int i = 1; i < frames.size(); i++) {
      Frame frame = frames.get(i);
      frame.requireSize("frame " + i, width(), height());
      if (frame.timeUs() <= frames.get(i - 1).timeUs()) {
        throw new InputException(
            "frame "
                + i
                + " is at "
                + frame.timeUs()
                + " µs, which is no later than the one before");
      }
    }
  }

  @Override
  public int width() {
    return frames.get(0).width();
  }

  @Override
  public int height() {
    return frames.get(0).height();
  }

  @Override
  public OptionalLong frameCount() {
    return OptionalLong.of(frames.size());
  }

  @Override
  public Pass open() {
    Iterator<Frame> rest = frames.iterator();
    return () -> rest.hasNext() ? rest.next() : null;
  }
}
