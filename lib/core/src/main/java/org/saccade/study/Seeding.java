package org.saccade.study;

import java.io.Serializable;
import org.saccade.base.Seeds;

/**
 * Where a study's random numbers come from.
 *
 * @param seed the study's seed
 * @param shared whether every scan point gets the same numbers, in place of its own
 */
record Seeding(long seed, boolean shared) implements Serializable {
  static final Seeding DEFAULT = new Seeding(1, false);

  /** The seed of one run. It depends on nothing else that the study holds. */
  long of(Config point, int epoch) {
    return Seeds.derive(shared ? seed : Seeds.derive(seed, point.physics()), epoch);
  }
}
