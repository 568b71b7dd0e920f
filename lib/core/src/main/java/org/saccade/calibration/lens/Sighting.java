package org.saccade.calibration.lens;

import java.util.Optional;

/** What a look for the board found: the best grid of any size, and a view if it was the board. */
record Sighting(Optional<Grid> grid, Optional<View> view) {
  static final Sighting NOTHING = new Sighting(Optional.empty(), Optional.empty());

  /** The better of two looks at one time. */
  Sighting or(Sighting other) {
    return view.isPresent() || (other.view.isEmpty() && corners() >= other.corners())
        ? this
        : other;
  }

  private int corners() {
    return grid.map(found -> found.corners().size()).orElse(0);
  }
}
