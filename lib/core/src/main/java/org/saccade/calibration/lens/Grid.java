package org.saccade.calibration.lens;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.saccade.geometry.ImagePoint;

/** Corners in an image, row by row. */
record Grid(int columns, int rows, List<ImagePoint> corners) {
  ImagePoint at(int column, int row) {
    return corners.get(row * columns + column);
  }

  boolean fits(Board board) {
    return size()
        .equals(
            Math.max(board.columns(), board.rows())
                + "x"
                + Math.min(board.columns(), board.rows()));
  }

  /** The longer side first. */
  String size() {
    return Math.max(columns, rows) + "x" + Math.min(columns, rows);
  }

  /** With the rows and columns of a board that it fits, seen from the front: z points away. */
  Grid orderedAs(Board board) {
    boolean swap = columns != board.columns();
    ImagePoint origin = at(0, 0);
    ImagePoint along = at(1, 0);
    ImagePoint down = at(0, 1);
    double cross =
        (along.x() - origin.x()) * (down.y() - origin.y())
            - (along.y() - origin.y()) * (down.x() - origin.x());
    boolean mirror = (cross < 0) != swap;
    List<ImagePoint> ordered = new ArrayList<>();
    for (int row = 0; row < board.rows(); row++) {
      for (int column = 0; column < board.columns(); column++) {
        int from = mirror ? board.columns() - 1 - column : column;
        ordered.add(swap ? corners.get(from * columns + row) : at(from, row));
      }
    }
    return new Grid(board.columns(), board.rows(), ordered);
  }

  /** The distance from a corner to its nearest neighbour, diagonal ones included. */
  double spacingPx(int index) {
    int column = index % columns;
    int row = index / columns;
    double nearest = Double.POSITIVE_INFINITY;
    for (int y = Math.max(0, row - 1); y <= Math.min(rows - 1, row + 1); y++) {
      for (int x = Math.max(0, column - 1); x <= Math.min(columns - 1, column + 1); x++) {
        if (x != column || y != row) {
          nearest = Math.min(nearest, at(x, y).distanceTo(corners.get(index)));
        }
      }
    }
    return nearest;
  }

  /** In an image with {@code factor} times as many pixels each way. */
  Grid scaled(double factor) {
    return new Grid(
        columns,
        rows,
        corners.stream()
            .map(p -> new ImagePoint((p.x() + 0.5) * factor - 0.5, (p.y() + 0.5) * factor - 0.5))
            .toList());
  }

  /** The grid that fits the board, or else the one with the most corners. */
  static Optional<Grid> best(Stream<Grid> grids, Board board) {
    return grids.max(
        Comparator.comparing((Grid grid) -> grid.fits(board))
            .thenComparing(grid -> grid.corners.size()));
  }
}
