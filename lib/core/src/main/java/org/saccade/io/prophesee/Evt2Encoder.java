package org.saccade.io.prophesee;

import java.io.IOException;
import org.saccade.events.Events;
import org.saccade.io.BinaryOutput;
import org.saccade.io.TimeOrigin;

/** Writes the words that {@link Evt2Decoder} reads. */
final class Evt2Encoder implements TimeOrigin.Body {
  private final BinaryOutput out;
  private final TimeHighs highs;

  Evt2Encoder(BinaryOutput out) {
    this.out = out;
    this.highs =
        new TimeHighs(
            "EVT2",
            Evt2Decoder.LOW_BITS,
            Evt2Decoder.HIGH_BITS,
            0,
            value -> out.i32(Evt2Decoder.TIME_HIGH << 28 | value));
  }

  @Override
  public void write(Events chunk, long originUs) throws IOException {
    for (int i = 0; i < chunk.size(); i++) {
      long timeUs = chunk.timeUs(i) - originUs;
      highs.advanceTo(timeUs);
      out.i32(
          chunk.polarity(i) << 28 | (int) (timeUs & 0x3F) << 22 | chunk.x(i) << 11 | chunk.y(i));
    }
  }
}
