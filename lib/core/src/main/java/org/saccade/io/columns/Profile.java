package org.saccade.io.columns;

import java.util.stream.Stream;
import org.saccade.events.SensorSize;

/** What the first rows of a table show about each of its columns. */
public final class Profile {
  private static final int ENOUGH_ROWS = 4096;
  private static final int MAX_ROWS = 1 << 22;

  /** What is known of one column. */
  static final class Column {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    boolean whole = true;
    int decimals;
    long drops;
    private double last;

    boolean isCoordinate() {
      return whole && min >= 0 && max < SensorSize.MAX_SIDE;
    }

    boolean isSign() {
      return whole && min >= -1 && max <= 1;
    }
  }

  private final Column[] columns;
  private long rows;

  /** An empty profile of {@code width} columns. */
  public Profile(int width) {
    columns = Stream.generate(Column::new).limit(width).toArray(Column[]::new);
  }

  /** Takes one value of the present row, which is stored with {@code decimals} decimal places. */
  public void add(int index, double value, int decimals) {
    Column column = columns[index];
    column.min = Math.min(column.min, value);
    column.max = Math.max(column.max, value);
    column.whole &= value == Math.rint(value);
    column.decimals = Math.max(column.decimals, decimals);
    column.drops += rows > 0 && value < column.last ? 1 : 0;
    column.last = value;
  }

  /** Ends a row, and says whether more are wanted. A burst may fill many with the time 0. */
  public boolean endRow() {
    if (++rows % ENOUGH_ROWS != 0) {
      return true;
    }
    long varied =
        Stream.of(columns).filter(column -> column.max > column.min && !column.isSign()).count();
    return varied < 3 && rows < MAX_ROWS;
  }

  int width() {
    return columns.length;
  }

  long rows() {
    return rows;
  }

  Column column(int index) {
    return columns[index];
  }
}
