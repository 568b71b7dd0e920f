package org.saccade.scene;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.saccade.image.Window;

/**
 * The blurred background away from the canvas's sides. It is drawn once, at a few offsets within a
 * sample, on a strip that slides along with the view; a frame is then a blend of those drawings.
 */
final class SlidingStrip {
  /** The columns drawn ahead on each side, so that the strip slides seldom. */
  private static final int SLACK = 32;

  private static final long MAX_VALUES = 1 << 26;

  private final WaveColumns column;
  private final double baseY;
  private final Nodes nodesX;
  private final Nodes nodesY;
  private final int margin;
  private final int capacity;

  /** Not so for a background that is too fine, which is drawn anew for each frame. */
  private final boolean interpolates;

  /** By row, node and column. */
  private final float[][][] drawings;

  private final float[] weights;
  private final float[] line;
  private long first = Long.MIN_VALUE / 2;

  /** What turns a column of the canvas into one of the strip. */
  private int shift;

  /**
   * A strip for views within {@code reach}.
   *
   * @param column column 0 of the background, as it would be with no side near
   * @param waves the background's waves after blur
   */
  SlidingStrip(
      WaveColumns column, List<Wave> waves, List<Pointing> pointings, Window view, Window reach) {
    this.column = column;
    DoubleSummaryStatistics x =
        pointings.stream()
            .mapToDouble(pointing -> pointing.originX() - Math.floor(pointing.originX()))
            .summaryStatistics();
    DoubleSummaryStatistics y =
        pointings.stream().mapToDouble(Pointing::originY).summaryStatistics();
    baseY = y.getMin();
    nodesX = new Nodes(waves, Wave::alongX, x.getMin(), x.getMax());
    nodesY = new Nodes(waves, Wave::alongY, 0, y.getMax() - baseY);
    margin = reach.width() - view.width() + SLACK;
    capacity = view.width() + 2 * margin;
    int nodes = nodesX.size() * nodesY.size();
    interpolates =
        Math.max(nodesX.size(), nodesY.size()) <= Nodes.MAX
            && (long) nodes * capacity * reach.height() <= MAX_VALUES;
    drawings = new float[reach.height()][interpolates ? nodes : 1][capacity];
    weights = new float[drawings[0].length];
    line = new float[Math.max(capacity, reach.height())];
  }

  /** Makes ready to draw within {@code view}, with the canvas's first sample at an origin. */
  void moveTo(double originX, double originY, Window view) {
    if (!interpolates) {
      shift = -view.x();
      weights[0] = 1;
      for (int x = 0; x < view.width(); x++) {
        drawColumn(originX + view.x() + x, originY, 0, x);
      }
      return;
    }
    long whole = (long) Math.floor(originX);
    long left = whole + view.x();
    if (left < first || left + view.width() > first + capacity) {
      slideTo(left - margin);
    }
    shift = (int) (whole - first);
    for (int q = 0; q < weights.length; q++) {
      weights[q] =
          (float)
              (nodesX.weight(q % nodesX.size(), originX - whole)
                  * nodesY.weight(q / nodesX.size(), originY - baseY));
    }
  }

  /** Writes a run of samples, whose first goes to {@code out[at]}. */
  void draw(int y, int fromX, int toX, float[] out, int at) {
    Blend.into(line, drawings[y - column.window.y()], weights, fromX + shift, toX + shift);
    System.arraycopy(line, fromX + shift, out, at, toX - fromX);
  }

  private void drawColumn(double originX, double originY, int node, int x) {
    column.draw(originX, originY, line);
    for (int y = 0; y < drawings.length; y++) {
      drawings[y][node][x] = line[y];
    }
  }

  private void slideTo(long newFirst) {
    int moved = (int) Math.min(capacity, Math.abs(newFirst - first));
    boolean forward = newFirst > first;
    first = newFirst;
    for (float[][] row : drawings) {
      for (float[] drawing : row) {
        System.arraycopy(
            drawing, forward ? moved : 0, drawing, forward ? 0 : moved, capacity - moved);
      }
    }
    int fresh = forward ? capacity - moved : 0;
    for (int q = 0; q < weights.length; q++) {
      for (int x = fresh; x < fresh + moved; x++) {
        drawColumn(
            first + x + nodesX.place(q % nodesX.size()),
            baseY + nodesY.place(q / nodesX.size()),
            q,
            x);
      }
    }
  }
}
