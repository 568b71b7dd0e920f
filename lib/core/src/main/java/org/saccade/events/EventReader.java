package org.saccade.events;

import org.jspecify.annotations.Nullable;

/** One pass over an {@link EventStream}. */
@FunctionalInterface
public interface EventReader extends AutoCloseable {
  /** The next chunk, which may be empty and may be kept; null after the last. */
  @Nullable Events next();

  /** Releases whatever the pass holds open. */
  @Override
  default void close() {}
}
