package org.saccade.io.ros;

import java.nio.ByteBuffer;
import java.util.List;
import org.saccade.geometry.Pose;
import org.saccade.geometry.Rotation;
import org.saccade.geometry.Vector3;

/**
 * Where something was, in metres, and how it was turned, as a unit quaternion.
 *
 * @param timeUs when
 * @param x the position's x
 * @param y the position's y
 * @param z the position's z
 * @param qx the quaternion's x
 * @param qy the quaternion's y
 * @param qz the quaternion's z
 * @param qw the quaternion's real part
 */
public record StampedPose(
    long timeUs, double x, double y, double z, double qx, double qy, double qz, double qw) {
  private static final String TRANSFORM = "geometry_msgs/TransformStamped";

  /** The message of a pose. */
  public static StampedPose of(long timeUs, Pose pose) {
    Vector3 p = pose.position();
    Rotation q = pose.rotation();
    return new StampedPose(timeUs, p.x(), p.y(), p.z(), q.x(), q.y(), q.z(), q.w());
  }

  /** The pose, which is refused if the message holds none, as when its quaternion is 0. */
  public Pose toPose() {
    return new Pose(new Vector3(x, y, z), new Rotation(qx, qy, qz, qw));
  }

  static boolean isIn(Channel channel) {
    return channel.is(MessageType.POSE) || hasChildFrame(channel);
  }

  private static boolean hasChildFrame(Channel channel) {
    return channel.is(MessageType.ODOMETRY) || channel.is(TRANSFORM);
  }

  static StampedPose decode(Message message) {
    Wire in = message.fields();
    long timeUs = message.stampUs(in);
    if (hasChildFrame(message.channel())) {
      in.string();
    }
    return new StampedPose(
        timeUs, in.f64(), in.f64(), in.f64(), in.f64(), in.f64(), in.f64(), in.f64());
  }

  ByteBuffer encode(WireWriter header) {
    return header.doubles(List.of(x, y, z, qx, qy, qz, qw)).data();
  }
}
