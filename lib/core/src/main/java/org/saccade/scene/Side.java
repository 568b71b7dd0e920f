package org.saccade.scene;

import java.util.List;
import java.util.stream.IntStream;
import org.saccade.image.Window;

/**
 * The columns along one side of the canvas, which the dark beyond it reaches. Each has a blur of
 * its own, so they cannot slide. Over clutter they are drawn at a few nodes along the next stretch
 * of the pan, and interpolated, where that takes fewer drawings than there are steps.
 */
final class Side {
  private static final int NODES = 16;

  private final WaveColumns columns;
  private final float[] values;

  /** How far the background slides in a stretch; 0 if it is drawn at each step. */
  private final double stretch;

  private final Nodes nodes;
  private final float[][] drawings;
  private final float[] weights;
  private double stretchStart = Double.NaN;
  private double originX;
  private double originY;
  private boolean drawn;

  /** A side of a canvas with a border, whose background therefore slides along x alone. */
  Side(WaveColumns columns, List<Wave> waves, List<Pointing> pointings) {
    this.columns = columns;
    values = new float[columns.size()];
    double length = 1024;
    while (new Nodes(waves, Wave::alongX, 0, length).size() > NODES) {
      length /= 2;
    }
    nodes = new Nodes(waves, Wave::alongX, 0, length);
    double travel =
        IntStream.range(1, pointings.size())
            .mapToDouble(k -> Math.abs(pointings.get(k).originX() - pointings.get(k - 1).originX()))
            .sum();
    boolean pays = waves.size() > NODES && (travel / length + 1) * NODES < pointings.size();
    stretch = pays ? length : 0;
    drawings = new float[pays ? nodes.size() : 0][columns.size()];
    weights = new float[drawings.length];
  }

  /** Takes the canvas's first sample to be at an origin of the background from now on. */
  void moveTo(double x, double y) {
    drawn &= x == originX && y == originY;
    originX = x;
    originY = y;
  }

  /** Writes its part of a run of samples, whose first goes to {@code out[at]}. */
  void draw(int y, int fromX, int toX, float[] out, int at) {
    Window window = columns.window;
    int from = Math.max(fromX, window.x());
    int to = Math.min(toX, window.right());
    if (from < to && !drawn) {
      if (stretch == 0) {
        columns.draw(originX, originY, values);
      } else {
        interpolate();
      }
      drawn = true;
    }
    for (int x = from; x < to; x++) {
      out[at + x - fromX] = values[(x - window.x()) * window.height() + y - window.y()];
    }
  }

  private void interpolate() {
    double start = Math.floor(originX / stretch) * stretch;
    if (start != stretchStart) {
      stretchStart = start;
      columns.draw(
          IntStream.range(0, nodes.size()).mapToDouble(q -> start + nodes.place(q)).toArray(),
          originY,
          drawings);
    }
    for (int q = 0; q < weights.length; q++) {
      weights[q] = (float) nodes.weight(q, originX - start);
    }
    Blend.into(values, drawings, weights, 0, values.length);
  }
}
