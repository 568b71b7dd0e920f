package org.saccade.calibration.lens;

import java.awt.Rectangle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saccade.geometry.ImagePoint;

/** Grows grids out of corners, each new one where its neighbours say that it should be. */
final class Lattice {
  private static final int NEIGHBOURS = 4;

  /** How far from its expected place a corner may be, of the distance between corners. */
  private static final double TOLERANCE = 0.25;

  /** How many times as strong a corner may be as its neighbour. */
  private static final double STRENGTH_RATIO = 6;

  /** The parts of a grid's side, and of all of it, that must have been found. */
  private static final double FULL_SIDE = 0.65;

  private static final double FULL = 0.85;

  private static final List<Cell> STEPS =
      List.of(new Cell(1, 0), new Cell(0, 1), new Cell(-1, 0), new Cell(0, -1));

  /**
   * A candidate.
   *
   * @param brighteningRad the direction in which its ON events lie, which alternates on a board
   */
  record Corner(ImagePoint place, double strength, double brighteningRad) {
    boolean mayAdjoin(Corner other) {
      return strength < STRENGTH_RATIO * other.strength
          && other.strength < STRENGTH_RATIO * strength
          && Math.abs(Math.abs(brighteningRad - other.brighteningRad) - Math.PI) < Math.PI / 2.5;
    }
  }

  private record Cell(int x, int y) {
    Cell plus(Cell step) {
      return new Cell(x + step.x, y + step.y);
    }
  }

  private final List<Corner> candidates;
  private final Map<Cell, Corner> placed = new LinkedHashMap<>();

  private Lattice(List<Corner> candidates) {
    this.candidates = candidates;
  }

  /**
   * The grids of at least 3×3 among some corners, of which the strongest come first. It stops at
   * one that fits the board. A few of their corners may be missing, as NaN.
   */
  static List<Grid> grids(List<Corner> corners, Board board) {
    List<Grid> grids = new ArrayList<>();
    Set<ImagePoint> taken = new HashSet<>();
    for (Corner seed : corners.subList(0, Math.min(corners.size(), 2 * board.corners()))) {
      Grid grid = taken.contains(seed.place) ? null : around(seed, corners).orElse(null);
      if (grid != null) {
        grids.add(grid);
        if (grid.fits(board)) {
          break;
        }
        // A small grid may be a false start on the board, whose corners deserve another try.
        if (2 * grid.corners().size() > board.corners()) {
          taken.addAll(grid.corners());
        }
      }
    }
    return grids;
  }

  private static Optional<Grid> around(Corner seed, List<Corner> corners) {
    List<Corner> near =
        corners.stream()
            .filter(seed::mayAdjoin)
            .sorted(Comparator.comparingDouble(corner -> corner.place.distanceTo(seed.place)))
            .limit(NEIGHBOURS)
            .toList();
    for (int b = 1; b < near.size(); b++) {
      for (int a = 0; a < b; a++) {
        if (spans(seed.place, near.get(a).place, near.get(b).place)) {
          Lattice lattice = new Lattice(corners);
          lattice.placed.put(new Cell(0, 0), seed);
          lattice.placed.put(new Cell(1, 0), near.get(a));
          lattice.placed.put(new Cell(0, 1), near.get(b));
          Optional<Grid> grid = lattice.grow();
          if (grid.isPresent()) {
            return grid;
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Whether two steps are at over 35° to one line. */
  private static boolean spans(ImagePoint origin, ImagePoint a, ImagePoint b) {
    double cross =
        (a.x() - origin.x()) * (b.y() - origin.y()) - (a.y() - origin.y()) * (b.x() - origin.x());
    return Math.abs(cross) > 0.57 * origin.distanceTo(a) * origin.distanceTo(b);
  }

  private Optional<Grid> grow() {
    if (!fill(new Cell(1, 1))) {
      return Optional.empty();
    }
    Deque<Cell> open = new ArrayDeque<>(placed.keySet());
    while (!open.isEmpty()) {
      Cell from = open.remove();
      for (Cell step : STEPS) {
        if (fill(from.plus(step))) {
          open.add(from.plus(step));
        }
      }
    }
    return rectangle();
  }

  private boolean fill(Cell cell) {
    if (placed.containsKey(cell)) {
      return false;
    }
    double x = 0;
    double y = 0;
    int guesses = 0;
    double spacing = Double.POSITIVE_INFINITY;
    List<Corner> neighbours = new ArrayList<>();
    for (int i = 0; i < STEPS.size(); i++) {
      Cell step = STEPS.get(i);
      Cell aside = STEPS.get((i + 1) % STEPS.size());
      Corner next = placed.get(cell.plus(step));
      if (next == null) {
        continue;
      }
      neighbours.add(next);
      // The step to here is like the one before it in its line, and like the one beside it.
      Corner[][] steps = {
        {placed.get(cell.plus(step).plus(step)), next},
        {placed.get(cell.plus(step).plus(aside)), placed.get(cell.plus(aside))}
      };
      for (Corner[] like : steps) {
        if (like[0] != null && like[1] != null) {
          x += next.place.x() + like[1].place.x() - like[0].place.x();
          y += next.place.y() + like[1].place.y() - like[0].place.y();
          spacing = Math.min(spacing, like[0].place.distanceTo(like[1].place));
          guesses++;
        }
      }
    }
    if (guesses == 0) {
      return false;
    }
    ImagePoint expected = new ImagePoint(x / guesses, y / guesses);
    Corner best = null;
    for (Corner corner : candidates) {
      if (Math.abs(corner.place.x() - expected.x()) < TOLERANCE * spacing
          && corner.place.distanceTo(expected) < TOLERANCE * spacing
          && neighbours.stream().allMatch(corner::mayAdjoin)
          && !placed.containsValue(corner)) {
        best = corner;
        break;
      }
    }
    if (best != null) {
      placed.put(cell, best);
    }
    return best != null;
  }

  /** Takes off the emptiest side until all are mostly there. Clutter makes only ragged ones. */
  private Optional<Grid> rectangle() {
    IntSummaryStatistics xs = placed.keySet().stream().mapToInt(Cell::x).summaryStatistics();
    IntSummaryStatistics ys = placed.keySet().stream().mapToInt(Cell::y).summaryStatistics();
    Rectangle box =
        new Rectangle(
            xs.getMin(), ys.getMin(), xs.getMax() - xs.getMin() + 1, ys.getMax() - ys.getMin() + 1);
    while (box.width >= 3 && box.height >= 3) {
      Rectangle side =
          Stream.of(
                  new Rectangle(box.x, box.y, 1, box.height),
                  new Rectangle(box.x + box.width - 1, box.y, 1, box.height),
                  new Rectangle(box.x, box.y, box.width, 1),
                  new Rectangle(box.x, box.y + box.height - 1, box.width, 1))
              .min(Comparator.comparingDouble(this::fullness))
              .orElseThrow();
      if (fullness(side) > FULL_SIDE) {
        return fullness(box) > FULL
            ? Optional.of(new Grid(box.width, box.height, places(box).toList()))
            : Optional.empty();
      }
      boolean first = side.x == box.x && side.y == box.y;
      int columns = side.width == 1 ? 1 : 0;
      box.translate(first ? columns : 0, first ? 1 - columns : 0);
      box.setSize(box.width - columns, box.height - 1 + columns);
    }
    return Optional.empty();
  }

  private double fullness(Rectangle box) {
    return places(box).mapToInt(place -> Double.isNaN(place.x()) ? 0 : 1).average().orElseThrow();
  }

  private Stream<ImagePoint> places(Rectangle box) {
    return IntStream.range(0, box.width * box.height)
        .mapToObj(i -> placed.get(new Cell(box.x + i % box.width, box.y + i / box.width)))
        .map(corner -> corner != null ? corner.place : new ImagePoint(Double.NaN, Double.NaN));
  }
}
