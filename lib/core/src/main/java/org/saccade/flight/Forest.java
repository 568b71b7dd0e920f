package org.saccade.flight;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.saccade.base.AtomicFiles;
import org.saccade.base.InputException;
import org.saccade.base.Numbers;
import org.saccade.base.Require;
import org.saccade.base.Seeds;
import org.saccade.base.TextFiles;
import org.saccade.base.TextRows;

/**
 * Trees on level ground. Flights start at the origin, with x forward, y left and z up.
 *
 * @param trees the trunks
 */
public record Forest(List<Tree> trees) {
  private static final double CLEARING_M = 5;
  private static final int MAX_TREES = 10_000;
  private static final int TRIES_A_TREE = 100;
  private static final String MARK = "# Saccade forest, version ";
  private static final List<String> COLUMNS = List.of("x_m", "y_m", "radius_m");

  /** Checks the number of trees. */
  public Forest {
    Require.between("the number of trees", trees.size(), 0, MAX_TREES);
    trees = List.copyOf(trees);
  }

  /** A forest of these trees. */
  public static Forest of(Tree... trees) {
    return new Forest(List.of(trees));
  }

  /** Trees that keep their distance, scattered evenly from 5 m to the goal and across the box. */
  public static Forest grow(Flight flight, long seed) {
    double thinnestM = flight.number(FlightKey.TREE_RADIUS_MIN_M);
    double thickestM = flight.number(FlightKey.TREE_RADIUS_MAX_M);
    Require.that(thinnestM <= thickestM, "tree_radius_min_m is above tree_radius_max_m");
    double gapM = flight.number(FlightKey.TREE_GAP_M);
    double lengthM = Trial.GOAL_M - CLEARING_M;
    double widthM = Trial.BOX.high().y() - Trial.BOX.low().y();
    long count = Math.round(flight.number(FlightKey.TREE_DENSITY) * lengthM * widthM);
    List<Tree> trees = new ArrayList<>();
    for (long draw = 0; trees.size() < count; draw++) {
      Require.that(
          draw < TRIES_A_TREE * count,
          "so many trees do not fit; lower tree_density, tree_gap_m or the radii");
      Tree tree =
          new Tree(
              millimetres(CLEARING_M + lengthM * Seeds.uniform(seed, 3 * draw)),
              millimetres(Trial.BOX.low().y() + widthM * Seeds.uniform(seed, 3 * draw + 1)),
              millimetres(thinnestM + (thickestM - thinnestM) * Seeds.uniform(seed, 3 * draw + 2)));
      if (trees.stream()
          .allMatch(other -> other.gapM(tree.xM(), tree.yM()) > tree.radiusM() + gapM)) {
        trees.add(tree);
      }
    }
    return new Forest(trees);
  }

  private static double millimetres(double metres) {
    return Math.rint(metres * 1000) / 1000;
  }

  /** The forest in a CSV file with the columns x_m, y_m and radius_m. */
  public static Forest read(String file) {
    Path path = Path.of(file);
    String first = TextFiles.read(path, 1 << 22).lines().findFirst().orElse("");
    Require.that(
        !first.matches("\"?" + MARK + "(?!1\\b).*"),
        file + ": its version is not 1; it needs a later Saccade");
    TextRows rows = TextRows.read(path);
    if (rows.rows()
        .map(row -> lowerCase(row.fields()))
        .limit(2)
        .toList()
        .equals(List.of(COLUMNS))) {
      return of();
    }
    List<String> header = lowerCase(rows.header());
    Require.that(
        header.containsAll(COLUMNS),
        file
            + ": a line that names the columns "
            + String.join(", ", COLUMNS)
            + " must come first");
    return new Forest(rows.rows().limit(MAX_TREES + 1).map(row -> tree(row, header)).toList());
  }

  private static List<String> lowerCase(List<String> names) {
    return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }

  private static Tree tree(TextRows.Row row, List<String> header) {
    if (row.fields().size() != header.size()) {
      throw row.fault(
          "it has " + row.fields().size() + " columns, and the header " + header.size());
    }
    double[] values =
        COLUMNS.stream().mapToDouble(name -> row.finite(header.indexOf(name))).toArray();
    try {
      return new Tree(values[0], values[1], values[2]);
    } catch (InputException e) {
      throw row.fault(String.valueOf(e.getMessage()));
    }
  }

  /** Writes the CSV file that {@link #read} takes, and gives its path. */
  public Path write(String file) {
    StringBuilder text = new StringBuilder(MARK + "1\n" + String.join(",", COLUMNS) + "\n");
    for (Tree tree : trees) {
      text.append(
          DoubleStream.of(tree.xM(), tree.yM(), tree.radiusM())
              .mapToObj(Numbers::text)
              .collect(Collectors.joining(",", "", "\n")));
    }
    AtomicFiles.writeText(Path.of(file), text.toString());
    return Path.of(file);
  }

  /** A number that stands for these trees, so that a forest flies the same after it is saved. */
  long fingerprint() {
    long sum = 0;
    for (Tree tree : trees) {
      sum = Seeds.derive(sum, Double.doubleToLongBits(tree.xM()));
      sum = Seeds.derive(sum, Double.doubleToLongBits(tree.yM()));
    }
    return sum;
  }

  @Override
  public String toString() {
    return "forest of " + trees.size() + (trees.size() == 1 ? " tree" : " trees");
  }
}
