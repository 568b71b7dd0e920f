package org.saccade.world;

import org.saccade.image.FloatImage;

/**
 * True optical flow: how what each pixel sees moves in the image.
 *
 * @param x the motion to the right
 * @param y the motion down
 * @param unit "px/s" for a velocity, or "px" for a displacement
 */
public record MotionField(FloatImage x, FloatImage y, String unit) {
  /** The length of each pixel's motion. */
  public FloatImage magnitude() {
    int width = x.width();
    return FloatImage.of(
            width,
            x.height(),
            i -> Math.hypot(x.get(i % width, i / width), y.get(i % width, i / width)))
        .withQuantity("flow (" + unit + ")");
  }
}
