package org.saccade.flight;

import java.nio.file.Path;
import java.util.List;
import org.saccade.base.Modules;

/** What needs a deep-learning library. {@code lib/learn} provides it. */
public interface Learner {
  /** The name of the checkpoint in a training's folder. */
  String CHECKPOINT = "policy.ckpt";

  /** The provider, which is built and loaded when it is first asked for. */
  static Learner get() {
    return Modules.provider(Learner.class, "learn");
  }

  /** See {@link Policy#open}. */
  Policy open(String name);

  /** See {@link Flight#train}. */
  Policy train(Flight flight, List<FlightDataset> datasets, Path folder);
}
