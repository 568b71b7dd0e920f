package org.saccade.io;

/** Turns the readings of a counter that wraps around into a count that does not. */
public final class WrappingClock {
  private final long range;
  private long epoch;
  private long last;

  /** A counter of {@code bits} bits, which starts in its first round. */
  public WrappingClock(int bits) {
    range = 1L << bits;
  }

  /** A clock in the same state. */
  public WrappingClock copy() {
    WrappingClock copy = new WrappingClock(Long.numberOfTrailingZeros(range));
    copy.epoch = epoch;
    copy.last = last;
    return copy;
  }

  /** The full count. A drop by over half the range is a wrap; a smaller one is disorder. */
  public long unwrap(long reading) {
    long step = reading - last;
    if (step < -range / 2) {
      epoch += range;
    } else if (step > range - (range >> 10) && epoch > 0) {
      // A straggler from just before the last wrap.
      return epoch - range + reading;
    }
    last = reading;
    return epoch + reading;
  }

  /** The reading to write for {@code timeUs}, which is refused if it would read back as another. */
  public int wrap(long timeUs, String format) {
    long before = epoch + last;
    long reading = timeUs & (range - 1);
    if (unwrap(reading) != timeUs) {
      throw Limits.pauseTooLong(format, timeUs - before);
    }
    return (int) reading;
  }
}
