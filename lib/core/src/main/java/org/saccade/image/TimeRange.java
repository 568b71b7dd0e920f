package org.saccade.image;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.saccade.base.Interrupts;
import org.saccade.base.Require;

/** The frames of a source from one time up to, but without, another. */
record TimeRange(FrameSource source, long fromUs, long toUs) implements FrameSource {
  static FrameSource of(FrameSource source, Duration from, Duration to) {
    Require.that(from.compareTo(to) <= 0, "a time range must not end before it starts");
    return new TimeRange(source, micros(from), micros(to));
  }

  /** To the nearest, and at most what a long holds. */
  static long micros(Duration time) {
    return Math.abs(time.toSeconds()) > 1L << 40
        ? Long.signum(time.toSeconds()) * Long.MAX_VALUE
        : time.toSeconds() * 1_000_000 + (time.toNanosPart() + 500) / 1000;
  }

  @Override
  public int width() {
    return source.width();
  }

  @Override
  public int height() {
    return source.height();
  }

  @Override
  public Optional<Path> fileAt(long timeUs) {
    return timeUs >= fromUs && timeUs < toUs ? source.fileAt(timeUs) : Optional.empty();
  }

  @Override
  public Pass open() {
    return openAt(fromUs);
  }

  @Override
  public Pass openAt(long timeUs) {
    Pass pass = source.openAt(Math.max(timeUs, fromUs));
    return pass.feeding(
        () -> {
          Frame frame = pass.next();
          while (frame != null && frame.timeUs() < fromUs) {
            Interrupts.check();
            frame = pass.next();
          }
          return frame == null || frame.timeUs() >= toUs ? null : frame;
        });
  }
}
