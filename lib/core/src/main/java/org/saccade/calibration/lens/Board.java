package org.saccade.calibration.lens;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saccade.base.Numbers;
import org.saccade.base.Require;
import org.saccade.geometry.Vector3;

/**
 * A flat chessboard, counted by its inner corners, where four squares meet.
 *
 * @param columns the inner corners along one side
 * @param rows those along the other
 * @param squareM the side of a square
 */
public record Board(int columns, int rows, double squareM) {
  /** Checks the sizes. */
  public Board {
    Require.between("a board's inner corners along a side", columns, 3, 100);
    Require.between("a board's inner corners along a side", rows, 3, 100);
    Require.between("the side of a square in metres", squareM, 1e-6, 1e3);
  }

  /** A board whose size is written as {@code 9x6}. */
  public static Board parse(String size, double squareM) {
    Matcher sides = Pattern.compile("(\\d{1,9})\\s*[xX×]\\s*(\\d{1,9})").matcher(size.strip());
    Require.that(
        sides.matches(), "the board is '" + size + "'; give its inner corners, such as 9x6");
    return new Board(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)), squareM);
  }

  /** A side of 1 is the usual way to measure in squares. */
  List<String> warnings() {
    return squareM > 1
        ? List.of(
            "the board's squares are taken to be "
                + Numbers.text(squareM, 4)
                + " metres wide; if that is in millimetres, give "
                + Numbers.text(squareM / 1000, 4))
        : List.of();
  }

  int corners() {
    return columns * rows;
  }

  /** A corner, counted row by row, from the board's centre. */
  Vector3 corner(int index) {
    int row = index / columns;
    return new Vector3(
        (index % columns - (columns - 1) / 2.0) * squareM, (row - (rows - 1) / 2.0) * squareM, 0);
  }

  /** The quarter turns after which the corners lie on one another. */
  int[] symmetries() {
    return columns == rows ? new int[] {0, 1, 2, 3} : new int[] {0, 2};
  }

  /** The corner on which {@code index} lands after one of the {@link #symmetries}, about z. */
  int turned(int index, int quarters) {
    int corner = quarters >= 2 ? corners() - 1 - index : index;
    return quarters % 2 == 0 ? corner : corner % columns * columns + columns - 1 - corner / columns;
  }

  String size() {
    return columns + "x" + rows;
  }
}
