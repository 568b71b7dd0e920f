package org.saccade.scene;

import java.util.ArrayList;
import java.util.List;
import org.saccade.base.Seeds;

/**
 * Where things lie on the canvas at one step, in samples.
 *
 * @param clockS the time that the step is drawn for, a step before its record
 * @param slideX what is added to a sample's column to find its place in the background
 * @param slideY the same for its row
 * @param shakeX how far vibration moves the image to the right
 * @param shakeY how far it moves it down
 * @param targetX the target's column before vibration
 * @param targetY the target's row before vibration
 */
record Pointing(
    double clockS,
    double slideX,
    double slideY,
    double shakeX,
    double shakeY,
    double targetX,
    double targetY) {

  static List<Pointing> of(Scene scene, List<LineOfSight> sights, long seed) {
    Canvas canvas = Canvas.of(scene);
    int m = canvas.oversampling();
    double ifov = scene.optics().ifovRad();
    double centreX = canvas.x().canvasPx() / 2.0;
    double centreY = canvas.y().canvasPx() / 2.0;
    double[] shakeX = Vibration.shifts(scene, sights.size(), Seeds.derive(seed, "x"));
    double[] shakeY = Vibration.shifts(scene, sights.size(), Seeds.derive(seed, "y"));
    List<Pointing> pointings = new ArrayList<>();
    for (int k = 0; k < sights.size(); k++) {
      LineOfSight sight = sights.get(k);
      pointings.add(
          new Pointing(
              k == 0 ? -scene.stepS() : sights.get(k - 1).timeS(),
              m * (sight.azimuthRad() / ifov - centreX),
              m * (sight.elevationRad() / ifov - centreY),
              shakeX[k],
              shakeY[k],
              m * (centreX + (sight.targetAzimuthRad() - sight.azimuthRad()) / ifov),
              m * (centreY + (sight.targetElevationRad() - sight.elevationRad()) / ifov)));
    }
    return pointings;
  }

  /** The whole samples of the vibration, by which the finished image moves. */
  int shiftX() {
    return (int) Math.floor(shakeX);
  }

  int shiftY() {
    return (int) Math.floor(shakeY);
  }

  /** The rest of the vibration, by which things are moved on the canvas before it is blurred. */
  double nudgeX() {
    return shakeX - shiftX();
  }

  double nudgeY() {
    return shakeY - shiftY();
  }

  /** The place in the background of the canvas's first column. */
  double originX() {
    return slideX - nudgeX();
  }

  double originY() {
    return slideY - nudgeY();
  }
}
