package org.saccade.io.ros;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.saccade.base.Require;
import org.saccade.geometry.Equidistant;
import org.saccade.geometry.PinholeCamera;
import org.saccade.geometry.Radtan;
import org.saccade.io.Faults;

/**
 * A camera's calibration, as sensor_msgs/CameraInfo has it. Matrices are row by row.
 *
 * @param width the number of columns
 * @param height the number of rows
 * @param distortionModel such as "plumb_bob" or "equidistant"
 * @param d the coefficients of that model
 * @param k the 3×3 intrinsic matrix
 * @param r the 3×3 rectification
 * @param p the 3×4 projection of the rectified image
 */
public record CameraInfo(
    int width,
    int height,
    String distortionModel,
    List<Double> d,
    List<Double> k,
    List<Double> r,
    List<Double> p) {
  /** Checks the sizes. */
  public CameraInfo {
    Require.that(width >= 0 && height >= 0, "a camera's width and height must be 0 or more");
    Require.that(
        k.size() == 9 && r.size() == 9 && p.size() == 12, "K, R and P have 9, 9 and 12 values");
    d = List.copyOf(d);
    k = List.copyOf(k);
    r = List.copyOf(r);
    p = List.copyOf(p);
  }

  /** The message of a camera that is not rectified. */
  public static CameraInfo of(PinholeCamera camera) {
    double fx = camera.fx();
    double fy = camera.fy();
    double cx = camera.cx();
    double cy = camera.cy();
    return new CameraInfo(
        camera.width(),
        camera.height(),
        camera.distortion() instanceof Radtan ? "plumb_bob" : "equidistant",
        camera.distortion().coefficients(),
        List.of(fx, 0.0, cx, 0.0, fy, cy, 0.0, 0.0, 1.0),
        List.of(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0),
        List.of(fx, 0.0, cx, 0.0, 0.0, fy, cy, 0.0, 0.0, 0.0, 1.0, 0.0));
  }

  /** The camera, if it is calibrated and its distortion is radtan or equidistant. */
  public PinholeCamera toCamera() {
    double[] c = Arrays.copyOf(d.stream().mapToDouble(Double::doubleValue).toArray(), 5);
    boolean fisheye = List.of("equidistant", "fisheye").contains(distortionModel);
    boolean radtan =
        List.of("plumb_bob", "radtan", "rational_polynomial").contains(distortionModel);
    Require.that(
        d.stream().skip(fisheye ? 4 : radtan ? 5 : 0).allMatch(value -> value == 0),
        "the distortion "
            + Faults.quote(distortionModel)
            + " with "
            + d.size()
            + " coefficients is neither radtan nor equidistant");
    return new PinholeCamera(
        width,
        height,
        k.get(0),
        k.get(4),
        k.get(2),
        k.get(5),
        fisheye
            ? new Equidistant(c[0], c[1], c[2], c[3])
            : new Radtan(c[0], c[1], c[2], c[3], c[4]));
  }

  static CameraInfo decode(Message message) {
    Wire fields = message.fields();
    fields.header();
    int height = (int) fields.u32();
    return new CameraInfo(
        (int) fields.u32(),
        height,
        fields.string(),
        fields.doubles(fields.count(Double.BYTES)),
        fields.doubles(9),
        fields.doubles(9),
        fields.doubles(12));
  }

  ByteBuffer encode(WireWriter header) {
    header.u32(height).u32(width).string(distortionModel);
    header.u32(d.size()).doubles(d).doubles(k).doubles(r).doubles(p);
    // No binning, and the whole sensor.
    return header.raw(ByteBuffer.allocate(6 * Integer.BYTES + 1)).data();
  }
}
