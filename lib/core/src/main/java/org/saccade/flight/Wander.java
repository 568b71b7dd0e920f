package org.saccade.flight;

import org.saccade.base.Seeds;
import org.saccade.geometry.Rotation;
import org.saccade.geometry.Vector3;

/**
 * A pilot with a slowly changing error in its heading. An expert that flies perfectly never shows
 * how to recover, and its own tilt gives its next command away.
 */
final class Wander implements Pilot.Controller {
  private static final double MEMORY_S = 0.7;

  private final Pilot.Controller pilot;
  private final double meanRad;
  private double error;
  private long lastUs;

  private Wander(Pilot.Controller pilot, double meanRad) {
    this.pilot = pilot;
    this.meanRad = meanRad;
  }

  static Pilot around(Pilot pilot, double meanRad) {
    return new Pilot(pilot.name(), () -> new Wander(pilot.steering().get(), meanRad));
  }

  @Override
  public Vector3 command(Moment moment) {
    long seed = Seeds.derive(moment.seed(), "wander");
    double kept = Math.exp((double) (lastUs - moment.timeUs()) / 1e6 / MEMORY_S);
    error = kept * error + Math.sqrt(1 - kept * kept) * Seeds.normal(seed, moment.timeUs());
    lastUs = moment.timeUs();
    // Some flights are calm and some rough.
    double sigmaRad = 2 * meanRad * Seeds.uniform(seed, -1);
    return Rotation.about(Vector3.Z, sigmaRad * error).apply(pilot.command(moment));
  }

  @Override
  public void close() {
    pilot.close();
  }
}
