package org.saccade.io.frames;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.saccade.base.Require;
import org.saccade.io.TimeScale;

/**
 * What to say about frames that their files do not.
 *
 * @param timestamps a text file with a time for each frame
 * @param timeUnit the unit of those times, in place of the file's own word or a guess
 * @param fps a steady rate from time 0; for a camera, the rate to ask it for
 */
public record FrameOptions(
    Optional<Path> timestamps, Optional<TimeScale> timeUnit, OptionalDouble fps) {
  /** The frames' own times. */
  public static final FrameOptions DEFAULT =
      new FrameOptions(Optional.empty(), Optional.empty(), OptionalDouble.empty());

  /** Checks that the times are given once, and that frames are a microsecond apart or more. */
  public FrameOptions {
    fps.ifPresent(rate -> Require.between("the frame rate", rate, 1e-6, 1e6));
    Require.that(
        timestamps.isEmpty() || fps.isEmpty(), "give a timestamps file or a frame rate, not both");
  }

  /** With the times in {@code file}. */
  public FrameOptions withTimestamps(Path file) {
    return new FrameOptions(Optional.of(file), timeUnit, fps);
  }

  /** With timestamps in "s", "ms", "us" or "ns". */
  public FrameOptions withTimeUnit(String unit) {
    return new FrameOptions(timestamps, Optional.of(TimeScale.of(unit)), fps);
  }

  /** With {@code rate} frames a second. */
  public FrameOptions withFps(double rate) {
    return new FrameOptions(timestamps, timeUnit, OptionalDouble.of(rate));
  }
}
