package org.saccade.calibration.lens;

import boofcv.struct.image.GrayF32;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saccade.geometry.ImagePoint;

/**
 * Finds a chessboard in the sum of the events of a short move. That shows edges, not squares, and a
 * corner is where it has an odd {@link Symmetry}.
 */
final class MovingBoards {
  private static final int RADIUS = 4;
  private static final int MIN_SIDE = 100;

  /** Of the energy about a place, the least that must be odd for it to be a corner. */
  private static final double MIN_ODD = 0.45;

  /** The offsets of half a disc, as x and y in turn. */
  private static final int[] HALF_DISC = halfDisc();

  private MovingBoards() {}

  /** The grid that fits the board, or else the largest. */
  static Optional<Grid> find(GrayF32 change, Board board) {
    List<Grid> found = new ArrayList<>();
    // The coarse scales cost little, so they go first.
    for (int factor =
            Integer.highestOneBit(Math.max(1, Math.min(change.width, change.height) / MIN_SIDE));
        factor >= 1 && found.stream().noneMatch(grid -> grid.fits(board));
        factor /= 2) {
      GrayF32 smooth = Images.blurred(Images.shrunk(change, factor));
      Stream<Grid> grids =
          Lattice.grids(corners(smooth, 200 + 6 * board.corners()), board).stream();
      Grid grid = Grid.best(grids, board).orElse(null);
      if (grid != null) {
        found.add(Symmetry.ODD.trimmed(change, Sheet.mended(grid).scaled(factor)));
      }
    }
    return Grid.best(found.stream(), board);
  }

  private static int[] halfDisc() {
    IntStream.Builder offsets = IntStream.builder();
    for (int v = 0; v <= RADIUS; v++) {
      for (int u = v == 0 ? 1 : -RADIUS; u <= RADIUS; u++) {
        int squared = u * u + v * v;
        // After the blur, some of the pixels say as much as all.
        if (squared > 2 && squared <= RADIUS * RADIUS && squared != 10) {
          offsets.add(u).add(v);
        }
      }
    }
    return offsets.build().toArray();
  }

  /** The strongest corners first. */
  private static List<Lattice.Corner> corners(GrayF32 image, int most) {
    int width = image.width;
    float[] data = image.data;
    float[] score = new float[data.length];
    int first = RADIUS * width + RADIUS;
    int end = width * image.height - first;
    for (int k = 0; k < HALF_DISC.length; k += 2) {
      int offset = HALF_DISC[k + 1] * width + HALF_DISC[k];
      for (int i = first; i < end; i++) {
        score[i] -= data[i + offset] * data[i - offset];
      }
    }
    List<Lattice.Corner> corners = new ArrayList<>();
    for (int y = RADIUS; y < image.height - RADIUS; y++) {
      for (int x = RADIUS; x < width - RADIUS; x++) {
        int i = y * width + x;
        if (score[i] > 0 && isPeak(score, i, width)) {
          describe(image, score, x, y).ifPresent(corners::add);
        }
      }
    }
    corners.sort(Comparator.comparingDouble(corner -> -corner.strength()));
    return corners.subList(0, Math.min(most, corners.size()));
  }

  private static boolean isPeak(float[] score, int i, int width) {
    if (score[i - 1] >= score[i] || score[i + 1] > score[i] || score[i + width] > score[i]) {
      return false;
    }
    for (int v = -3; v <= 3; v++) {
      for (int u = -3; u <= 3; u++) {
        int other = i + v * width + u;
        if (score[other] > score[i] || (score[other] == score[i] && other < i)) {
          return false;
        }
      }
    }
    return true;
  }

  private static Optional<Lattice.Corner> describe(GrayF32 image, float[] score, int x, int y) {
    int width = image.width;
    int i = y * width + x;
    double energy = 0;
    double towardsX = 0;
    double towardsY = 0;
    for (int k = 0; k < HALF_DISC.length; k += 2) {
      int offset = HALF_DISC[k + 1] * width + HALF_DISC[k];
      double a = image.data[i + offset];
      double b = image.data[i - offset];
      energy += (a * a + b * b) / 2;
      towardsX += (a - b) * HALF_DISC[k];
      towardsY += (a - b) * HALF_DISC[k + 1];
    }
    if (score[i] < MIN_ODD * energy) {
      return Optional.empty();
    }
    ImagePoint place = new ImagePoint(x + vertex(score, i, 1), y + vertex(score, i, width));
    return Optional.of(new Lattice.Corner(place, score[i], Math.atan2(towardsY, towardsX)));
  }

  private static double vertex(float[] score, int i, int step) {
    double before = score[i - step];
    double after = score[i + step];
    return (before - after) / (2 * (before + after - 2.0 * score[i]));
  }
}
