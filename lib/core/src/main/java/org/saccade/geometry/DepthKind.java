package org.saccade.geometry;

/** What a depth image measures. Renderers differ in this, and files do not say. */
public enum DepthKind {
  /** The distance along the optical axis: a point's z. ROS expects this one. */
  AXIS,
  /** The distance along the ray, from the camera's centre to the point. */
  RAY
}
