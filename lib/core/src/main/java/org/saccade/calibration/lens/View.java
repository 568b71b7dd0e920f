package org.saccade.calibration.lens;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.saccade.geometry.ImagePoint;

/**
 * The board as one camera saw it at one time.
 *
 * @param velocities each corner's in pixels a second; empty where they were not measured
 * @param trails whether the corners lie a little behind where they move, as those of events do
 */
record View(long timeUs, List<ImagePoint> corners, List<ImagePoint> velocities, boolean trails) {
  View(long timeUs, List<ImagePoint> corners) {
    this(timeUs, corners, List.of(), false);
  }

  View trailing() {
    return new View(timeUs, corners, velocities, true);
  }

  /** The same view, of a board that is counted from another of its corners. */
  View turned(Board board, int quarters) {
    return new View(
        timeUs, turned(corners, board, quarters), turned(velocities, board, quarters), trails);
  }

  private static List<ImagePoint> turned(List<ImagePoint> points, Board board, int quarters) {
    return IntStream.range(0, points.size())
        .mapToObj(i -> points.get(board.turned(i, quarters)))
        .toList();
  }

  /** The same view, counted from the corner that brings it nearest to {@code other}. */
  View countedLike(View other, Board board) {
    return IntStream.of(board.symmetries())
        .mapToObj(quarters -> turned(board, quarters))
        .min(Comparator.comparingDouble(other::distancePx))
        .orElseThrow();
  }

  /** The mean distance between like corners. */
  double distancePx(View other) {
    double sum = 0;
    for (int i = 0; i < corners.size(); i++) {
      sum += corners.get(i).distanceTo(other.corners.get(i));
    }
    return sum / corners.size();
  }

  /** The view at {@code timeUs}, with its velocities, on the parabola through three views. */
  static View between(long timeUs, List<View> three) {
    double[] times = three.stream().mapToDouble(view -> (view.timeUs - timeUs) / 1e6).toArray();
    List<ImagePoint> corners = new ArrayList<>();
    List<ImagePoint> velocities = new ArrayList<>();
    for (int corner = 0; corner < three.get(0).corners.size(); corner++) {
      double[] sums = new double[4];
      for (int i = 0; i < 3; i++) {
        double a = times[(i + 1) % 3];
        double b = times[(i + 2) % 3];
        double scale = 1 / ((times[i] - a) * (times[i] - b));
        ImagePoint point = three.get(i).corners.get(corner);
        sums[0] += scale * a * b * point.x();
        sums[1] += scale * a * b * point.y();
        sums[2] -= scale * (a + b) * point.x();
        sums[3] -= scale * (a + b) * point.y();
      }
      corners.add(new ImagePoint(sums[0], sums[1]));
      velocities.add(new ImagePoint(sums[2], sums[3]));
    }
    return new View(timeUs, corners, velocities, false);
  }
}
