package org.saccade.io.prophesee;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.saccade.events.SensorSize;
import org.saccade.io.BinaryInput;
import org.saccade.io.Decoder;
import org.saccade.io.ParallelDecoder;
import org.saccade.io.Source;
import org.saccade.io.Trigger;

/** The words of one RAW file. */
final class RawSource implements Source {
  private final Path file;
  private final Header header;
  private final Function<Consumer<Trigger>, WordDecoder> decoders;
  private final long start;

  RawSource(BinaryInput in, Header header, Function<Consumer<Trigger>, WordDecoder> decoders)
      throws IOException {
    this.file = in.file();
    this.header = header;
    this.decoders = decoders;
    this.start = firstTimedWord(in);
  }

  /**
   * A camera's stream may be joined at any word, and those before the first TIME_HIGH have no time.
   * Programs that count from 0 may leave that first word out, and lose nothing here.
   */
  private long firstTimedWord(BinaryInput in) throws IOException {
    if (header.get("serial_number").isEmpty()) {
      return header.end();
    }
    WordDecoder decoder = decoders.apply(trigger -> {});
    while (in.remaining() >= decoder.wordBytes()) {
      ByteBuffer words = in.records(decoder.wordBytes());
      for (; words.hasRemaining(); words.position(words.position() + decoder.wordBytes())) {
        if (decoder.isTimeHigh(words)) {
          return in.offset() - words.remaining();
        }
      }
    }
    return header.end();
  }

  @Override
  public Optional<SensorSize> sensor() {
    return header.sensor().or(header::cameraSensor);
  }

  @Override
  public Decoder decode() throws IOException {
    return decode(trigger -> {});
  }

  private Decoder decode(Consumer<Trigger> triggers) throws IOException {
    WordDecoder decoder = decoders.apply(triggers);
    return ParallelDecoder.ofRecords(
        BinaryInput.open(file), start, decoder.wordBytes(), words -> decoder.split(words)::accept);
  }

  @Override
  public void triggers(Consumer<Trigger> triggers) throws IOException {
    decode(triggers).drain();
  }
}
