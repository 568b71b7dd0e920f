package org.saccade.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A decoder that can cut its file into pieces, which are then decoded on all cores. */
public interface ParallelDecoder extends Decoder {
  /** Some tens of thousands of events, with all that it takes to decode them on any thread. */
  @FunctionalInterface
  interface Piece {
    /** Appends them. */
    void decode(EventBuffer out) throws IOException;
  }

  /** The next piece; null after the last. */
  @Nullable Piece split() throws IOException;

  @Override
  default boolean decode(EventBuffer out) throws IOException {
    Piece piece = split();
    if (piece != null) {
      piece.decode(out);
    }
    return piece != null;
  }
}
