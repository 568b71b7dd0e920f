package org.saccade.calibration.lens;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.stream.IntStream;
import org.saccade.geometry.PinholeCamera;
import org.saccade.image.FloatImage;

/** Where in the image the board has been. */
final class Coverage {
  private Coverage() {}

  /** The number of kept views whose inner corners enclose each pixel. */
  static FloatImage of(Fit fit, int camera) {
    PinholeCamera lens = fit.rig().cameras().get(camera);
    int block = Math.max(1, lens.width() / 100);
    int columns = (lens.width() + block - 1) / block;
    float[] counts = new float[columns * ((lens.height() + block - 1) / block)];
    for (Shot shot : fit.shotsOf(camera).toList()) {
      Path2D outline = outline(fit.rig().board(), shot.view(camera));
      Rectangle2D bounds = outline.getBounds2D();
      for (int i = 0; i < counts.length; i++) {
        int row = i / columns;
        double x = (i % columns + 0.5) * block - 0.5;
        double y = (row + 0.5) * block - 0.5;
        counts[i] += bounds.contains(x, y) && outline.contains(x, y) ? 1 : 0;
      }
    }
    return FloatImage.of(
            lens.width(),
            lens.height(),
            i -> counts[i / lens.width() / block * columns + i % lens.width() / block])
        .withQuantity("views");
  }

  static double fraction(FloatImage coverage) {
    return coverage.values().map(Math::signum).average().orElse(0);
  }

  private static Path2D outline(Board board, View view) {
    int columns = board.columns();
    int last = board.corners() - 1;
    int[] half =
        IntStream.concat(
                IntStream.range(0, columns - 1),
                IntStream.range(1, board.rows()).map(row -> row * columns - 1))
            .toArray();
    Path2D outline = new Path2D.Double();
    outline.moveTo(view.corners().get(0).x(), view.corners().get(0).y());
    IntStream.concat(IntStream.of(half), IntStream.of(half).map(i -> last - i))
        .mapToObj(view.corners()::get)
        .forEach(corner -> outline.lineTo(corner.x(), corner.y()));
    outline.closePath();
    return outline;
  }
}
