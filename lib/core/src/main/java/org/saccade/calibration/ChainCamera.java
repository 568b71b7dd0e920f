package org.saccade.calibration;

import java.util.List;
import java.util.Map;
import org.saccade.base.Require;
import org.saccade.geometry.PinholeCamera;
import org.saccade.geometry.Pose;
import org.saccade.geometry.Rotation;
import org.saccade.geometry.Vector3;

/**
 * One camera of a {@link Camchain}.
 *
 * @param model its size, intrinsics and lens
 * @param transform Kalibr's T_cn_cnm1, the 4×4 matrix of {@link #fromPrevious} row by row; it is
 *     kept as numbers so that a file's digits survive
 * @param topic its ROS topic; empty if nobody said
 * @param clockOffsetS what to add to its timestamps to get the first camera's
 * @param otherKeys what else its file said, as maps, lists, strings, numbers and booleans
 */
public record ChainCamera(
    PinholeCamera model,
    List<Double> transform,
    String topic,
    double clockOffsetS,
    Map<String, Object> otherKeys) {
  static final List<Double> IDENTITY = matrix(Pose.IDENTITY);

  /** Checks that the transform is a rigid one. */
  public ChainCamera {
    transform = List.copyOf(transform);
    pose(transform);
    Require.between("the clock offset in seconds", clockOffsetS, -1e12, 1e12);
    otherKeys = YamlOutput.frozen(otherKeys);
  }

  /** A camera at the place and on the clock of the first. */
  public static ChainCamera of(PinholeCamera model) {
    return new ChainCamera(model, IDENTITY, "", 0, Map.of());
  }

  /** The map from the coordinates of the camera before it to its own, in metres. */
  public Pose fromPrevious() {
    return pose(transform);
  }

  /** With another {@link #fromPrevious}. */
  public ChainCamera withFromPrevious(Pose pose) {
    return new ChainCamera(model, matrix(pose), topic, clockOffsetS, otherKeys);
  }

  /** With another topic. */
  public ChainCamera withTopic(String name) {
    return new ChainCamera(model, transform, name, clockOffsetS, otherKeys);
  }

  /** With another clock offset. */
  public ChainCamera withClockOffsetS(double seconds) {
    return new ChainCamera(model, transform, topic, seconds, otherKeys);
  }

  /** With other keys for its file, in place of those it has. */
  public ChainCamera withOtherKeys(Map<String, Object> keys) {
    return new ChainCamera(model, transform, topic, clockOffsetS, keys);
  }

  static Pose pose(List<Double> m) {
    Require.that(
        m.size() == 16
            && Math.abs(m.get(12)) + Math.abs(m.get(13)) + Math.abs(m.get(14)) < 1e-9
            && Math.abs(m.get(15) - 1) < 1e-9,
        "a transform must be a 4×4 matrix whose last row is 0, 0, 0, 1");
    return new Pose(column(m, 3), Rotation.ofAxes(column(m, 0), column(m, 1), column(m, 2)));
  }

  private static Vector3 column(List<Double> m, int column) {
    return new Vector3(m.get(column), m.get(4 + column), m.get(8 + column));
  }

  static List<Double> matrix(Pose pose) {
    double[] r = pose.rotation().toMatrix();
    Vector3 t = pose.position();
    return List.of(
        r[0], r[1], r[2], t.x(), r[3], r[4], r[5], t.y(), r[6], r[7], r[8], t.z(), 0.0, 0.0, 0.0,
        1.0);
  }
}
