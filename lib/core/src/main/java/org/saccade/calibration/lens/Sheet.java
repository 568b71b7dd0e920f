package org.saccade.calibration.lens;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.saccade.geometry.ImagePoint;

/** A smooth surface through a grid's corners, which shows where a missing or stray one belongs. */
final class Sheet {
  /** A corner strays if it is this far from the sheet, of the distance between corners. */
  private static final double STRAY = 0.08;

  private static final int ROUNDS = 4;

  private Sheet() {}

  /** The grid with its missing corners, which are NaN, and its stray ones put on the sheet. */
  static Grid mended(Grid grid) {
    Grid smooth = through(grid);
    return new Grid(
        grid.columns(),
        grid.rows(),
        IntStream.range(0, grid.corners().size())
            .mapToObj(i -> (miss(grid, smooth, i) < STRAY ? grid : smooth).corners().get(i))
            .toList());
  }

  /** Whether no corner strays. */
  static boolean holds(Grid grid) {
    Grid smooth = through(grid);
    return IntStream.range(0, grid.corners().size())
        .allMatch(i -> miss(grid, smooth, i) < 1.5 * STRAY);
  }

  private static double miss(Grid grid, Grid smooth, int index) {
    return grid.corners().get(index).distanceTo(smooth.corners().get(index))
        / smooth.spacingPx(index);
  }

  /** A polynomial in column and row, by least squares that heed stray corners less each round. */
  private static Grid through(Grid grid) {
    int count = grid.corners().size();
    SimpleMatrix terms =
        new SimpleMatrix(
            IntStream.range(0, count).mapToObj(i -> terms(grid, i)).toArray(double[][]::new));
    Grid smooth = grid;
    for (int round = 0; round < ROUNDS; round++) {
      SimpleMatrix weighted = new SimpleMatrix(terms.getNumCols(), count);
      SimpleMatrix places = new SimpleMatrix(count, 2);
      for (int i = 0; i < count; i++) {
        ImagePoint corner = grid.corners().get(i);
        double weight = round == 0 ? 1 : 1 / (1 + Math.pow(2 * miss(grid, smooth, i) / STRAY, 2));
        if (Double.isFinite(corner.x() + weight)) {
          weighted.setColumn(i, terms.getRow(i).scale(weight));
          places.setRow(i, 0, corner.x(), corner.y());
        }
      }
      SimpleMatrix normal =
          weighted.mult(terms).plus(1e-9, SimpleMatrix.identity(terms.getNumCols()));
      SimpleMatrix fitted = terms.mult(normal.solve(weighted.mult(places)));
      smooth =
          new Grid(
              grid.columns(),
              grid.rows(),
              IntStream.range(0, count)
                  .mapToObj(i -> new ImagePoint(fitted.get(i, 0), fitted.get(i, 1)))
                  .toList());
    }
    return smooth;
  }

  /** A board with more corners can bend more between its sides, as in a fisheye lens. */
  private static double[] terms(Grid grid, int index) {
    int degree = Math.max(3, Math.min(6, Math.max(grid.columns(), grid.rows()) / 3));
    int row = index / grid.columns();
    double x = 2.0 * (index % grid.columns()) / (grid.columns() - 1) - 1;
    double y = 2.0 * row / (grid.rows() - 1) - 1;
    DoubleStream.Builder terms = DoubleStream.builder();
    for (int a = 0; a <= Math.min(degree, grid.columns() - 1); a++) {
      for (int b = 0; b <= Math.min(degree - a, grid.rows() - 1); b++) {
        terms.add(Math.pow(x, a) * Math.pow(y, b));
      }
    }
    return terms.build().toArray();
  }
}
