package org.saccade.flight;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.saccade.base.Require;
import org.saccade.geometry.Rotation;
import org.saccade.geometry.Vector3;

/**
 * A row of a trajectory's {@code data}, in the world's axes unless it says otherwise.
 *
 * @param timeS when its image was taken
 * @param speedMS the desired speed; 0 in a recording without commands
 * @param attitude the body's turn
 * @param position in metres
 * @param velocity in metres a second
 * @param command the expert's velocity command, in metres a second
 * @param thrustMS2 the collective thrust for each kilogram
 * @param bodyRates about the body's axes, in radians a second
 * @param colliding whether it touched a tree
 */
public record LogRow(
    double timeS,
    double speedMS,
    Rotation attitude,
    Vector3 position,
    Vector3 velocity,
    Vector3 command,
    double thrustMS2,
    Vector3 bodyRates,
    boolean colliding) {
  /** evfly's columns. The first, without a name, counts the rows. */
  static final List<String> COLUMNS =
      List.of(
          (",timestamp,desired_vel,quat_1,quat_2,quat_3,quat_4,pos_x,pos_y,pos_z,vel_x,vel_y,vel_z,"
                  + "velcmd_x,velcmd_y,velcmd_z,ct_cmd,br_cmd_x,br_cmd_y,br_cmd_z,is_collide")
              .split(",", -1));

  /** A row of which only the time is known. */
  static LogRow at(double timeS) {
    Vector3 zero = Vector3.ZERO;
    return new LogRow(timeS, 0, Rotation.IDENTITY, zero, zero, zero, 0, zero, false);
  }

  static LogRow of(double[] v) {
    for (int column = 0; column < v.length; column++) {
      Require.finite(column == 0 ? "the index" : COLUMNS.get(column), v[column]);
    }
    // evfly fills the rows of a real recording with zeros.
    boolean known = v[3] != 0 || v[4] != 0 || v[5] != 0 || v[6] != 0;
    return new LogRow(
        v[1],
        v[2],
        known ? new Rotation(v[4], v[5], v[6], v[3]) : Rotation.IDENTITY,
        new Vector3(v[7], v[8], v[9]),
        new Vector3(v[10], v[11], v[12]),
        new Vector3(v[13], v[14], v[15]),
        v[16],
        new Vector3(v[17], v[18], v[19]),
        v[20] != 0);
  }

  double[] values(int index) {
    return Stream.of(
            DoubleStream.of(index, timeS, speedMS),
            DoubleStream.of(attitude.w(), attitude.x(), attitude.y(), attitude.z()),
            parts(position),
            parts(velocity),
            parts(command),
            DoubleStream.of(thrustMS2),
            parts(bodyRates),
            DoubleStream.of(colliding ? 1 : 0))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  private static DoubleStream parts(Vector3 vector) {
    return DoubleStream.of(vector.x(), vector.y(), vector.z());
  }
}
