package org.saccade.flight;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saccade.image.FloatImage;
import org.saccade.world.RayCaster;
import org.saccade.world.WorldView;

/** The vehicle's camera. It renders nothing until it is asked, and then catches up. */
final class OnboardCamera {
  private record Shot(long timeUs, Vehicle.State state, boolean endsFrame) {}

  private final Flight flight;
  private final Forest forest;
  private final EventFramer framer;
  private final Deque<Shot> unseen = new ArrayDeque<>();
  private @Nullable RayCaster caster;
  private @Nullable Shot latest;
  private @Nullable WorldView view;
  private @Nullable FloatImage eventFrame;

  OnboardCamera(Flight flight, Forest forest, long seed) {
    this.flight = flight;
    this.forest = forest;
    framer = new EventFramer(flight, seed);
  }

  void moveTo(long timeUs, Vehicle.State state, boolean endsFrame) {
    latest = new Shot(timeUs, state, endsFrame);
    view = null;
    if (endsFrame || framer.usesSubsteps()) {
      unseen.add(latest);
    }
  }

  WorldView view() {
    if (view == null) {
      view = render(Objects.requireNonNull(latest));
    }
    return view;
  }

  private WorldView render(Shot shot) {
    if (caster == null) {
      caster = flight.world(forest).through(flight.camera()).antialiased(2);
    }
    return caster.view(shot.state.cameraPose());
  }

  FloatImage eventFrame() {
    for (Shot shot = unseen.poll(); shot != null; shot = unseen.poll()) {
      framer.show(shot.timeUs, (unseen.isEmpty() ? view() : render(shot)).intensity());
      if (shot.endsFrame) {
        eventFrame = framer.take();
      }
    }
    return Objects.requireNonNull(eventFrame);
  }
}
