package org.saccade.io.prophesee;

import java.io.IOException;
import org.saccade.events.Events;
import org.saccade.io.BinaryOutput;
import org.saccade.io.TimeOrigin;

/** Writes the words that {@link Evt3Decoder} reads, with masks for runs along a row. */
final class Evt3Encoder implements TimeOrigin.Body {
  /** A mask costs two words, so it pays from three events on. */
  private static final int MIN_RUN = 3;

  private final BinaryOutput out;
  private final TimeHighs highs;
  private long nowUs = -1;
  private int row = -1;

  Evt3Encoder(BinaryOutput out) {
    this.out = out;
    this.highs =
        new TimeHighs(
            "EVT3",
            Evt3Decoder.TIME_BITS,
            Evt3Decoder.TIME_BITS,
            1 << Evt3Decoder.TIME_BITS,
            value -> out.u16(Evt3Decoder.TIME_HIGH << 12 | value));
  }

  @Override
  public void write(Events chunk, long originUs) throws IOException {
    for (int i = 0; i < chunk.size(); ) {
      long timeUs = chunk.timeUs(i) - originUs;
      if (timeUs != nowUs) {
        nowUs = timeUs;
        highs.advanceTo(timeUs);
        word(Evt3Decoder.TIME_LOW, (int) (timeUs & 0xFFF));
      }
      if (chunk.y(i) != row) {
        row = chunk.y(i);
        word(Evt3Decoder.ADDR_Y, row);
      }
      int column = chunk.polarity(i) << 11 | chunk.x(i);
      int mask = maskFrom(chunk, i);
      if (Integer.bitCount(mask) >= MIN_RUN) {
        word(Evt3Decoder.VECT_BASE_X, column);
        word(Evt3Decoder.VECT_12, mask);
        i += Integer.bitCount(mask);
      } else {
        word(Evt3Decoder.ADDR_X, column);
        i++;
      }
    }
  }

  /** The events from {@code first} on that one mask can hold without changing their order. */
  private static int maskFrom(Events chunk, int first) {
    int mask = 1;
    for (int i = first + 1;
        i < chunk.size()
            && chunk.y(i) == chunk.y(first)
            && chunk.x(i) > chunk.x(i - 1)
            && chunk.x(i) < chunk.x(first) + 12
            && chunk.timeUs(i) == chunk.timeUs(first)
            && chunk.polarity(i) == chunk.polarity(first);
        i++) {
      mask |= 1 << (chunk.x(i) - chunk.x(first));
    }
    return mask;
  }

  private void word(int type, int value) throws IOException {
    out.u16(type << 12 | value);
  }
}
