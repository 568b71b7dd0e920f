package org.saccade.geometry;

/**
 * How fast a body moves and turns, both along its own axes.
 *
 * @param linear metres a second
 * @param angular radians a second
 */
public record Twist(Vector3 linear, Vector3 angular) {
  /** At rest. */
  public static final Twist ZERO = new Twist(Vector3.ZERO, Vector3.ZERO);

  /** How fast a fixed {@code point} seems to move, both in the body's coordinates. */
  public Vector3 apparentVelocity(Vector3 point) {
    return point.cross(angular).minus(linear);
  }
}
