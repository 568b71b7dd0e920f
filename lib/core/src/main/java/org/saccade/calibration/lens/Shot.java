package org.saccade.calibration.lens;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.saccade.geometry.Pose;

/**
 * The board at one time.
 *
 * @param views what one camera or both saw, by camera
 * @param pose the board in camera 0's coordinates
 */
record Shot(Map<Integer, View> views, Pose pose) {
  Shot {
    views = Collections.unmodifiableMap(new TreeMap<>(views));
  }

  View view(int camera) {
    return Objects.requireNonNull(views.get(camera));
  }

  /** The root mean square distance between the corners that a camera saw and the model's. */
  double rmsPx(Rig rig, int camera) {
    double[] residuals = rig.residualsPx(camera, pose, view(camera));
    return Math.sqrt(2 * DoubleStream.of(residuals).map(r -> r * r).average().orElseThrow());
  }
}
