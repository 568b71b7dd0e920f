package org.saccade.world;

import org.jspecify.annotations.Nullable;
import org.saccade.geometry.Vector3;

/** The geometry of a shape, in its own coordinates. */
interface Form {
  /** Half the sides of a box about {@link #centre} that holds it. */
  Vector3 half();

  default Vector3 centre() {
    return Vector3.ZERO;
  }

  /** Offers the ray its hits, and tells whether it took one. */
  boolean hit(Ray ray);

  /** Gives a spot on {@code face} its normal and texture coordinates. */
  void describe(int face, Spot spot);

  /** The texture that a face has of its own, if any. */
  default @Nullable Texture texture(int face) {
    return null;
  }

  /** Marks the cells that it reaches into. */
  void occupy(Voxeliser cells);
}
