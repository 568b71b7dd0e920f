package org.saccade.calibration.lens;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saccade.base.InputException;
import org.saccade.base.Numbers;
import org.saccade.geometry.PinholeCamera;
import org.saccade.geometry.Vector3;

/** One camera's calibration on its own, which refuses views that would give a wrong one. */
final class Lens {
  private static final int MIN_POSES = 5;
  private static final int ADVISED_POSES = 10;
  private static final double MIN_TILT_DEG = 10;

  /** Standard deviations of the focal length, as parts of it. */
  private static final double REFUSED_SPREAD = 0.04;

  private static final double DOUBTFUL_SPREAD = 0.005;

  /** Noise and clutter now and then line up in a grid of up to this many corners. */
  private static final int CHANCE_CORNERS = 20;

  private static final String VARY =
      "record 10 or more poses, with the board tilted by about 30° to each side, up and down, and"
          + " in each corner of the image";

  private final Footage footage;
  private final Board board;
  private final Watcher watcher;
  private final int looks;
  private final List<String> missedFiles;
  private final Fit fit;

  Lens(Footage footage, Watcher watcher, Board board, LensModel model) {
    this.footage = footage;
    this.board = board;
    this.watcher = watcher;
    List<Sighting> sightings = watcher.survey();
    looks = sightings.size();
    missedFiles = watcher.missedUs().stream().map(footage::fileAt).toList();
    List<View> views = sightings.stream().flatMap(seen -> seen.view().stream()).toList();
    requireBoard(sightings);
    requirePoses(views);
    fit = Fit.ofLens(footage.width(), footage.height(), model, board, views);
    requirePoses(keptViews());
    requireSound();
  }

  Footage footage() {
    return footage;
  }

  Watcher watcher() {
    return watcher;
  }

  Fit fit() {
    return fit;
  }

  int looks() {
    return looks;
  }

  /** The file of each frame that was surveyed in vain, as {@link Footage#fileAt} names it. */
  List<String> missedFiles() {
    return missedFiles;
  }

  /** The number of looks that found the board. */
  int found() {
    return fit.shots().size() + fit.rejected().size();
  }

  PinholeCamera camera() {
    return fit.rig().cameras().get(0);
  }

  private List<View> keptViews() {
    return fit.shots().stream().map(shot -> shot.view(0)).toList();
  }

  /** A part of a larger board can have the size asked for, so the commoner of the two decides. */
  private void requireBoard(List<Sighting> sightings) {
    List<Grid> grids = sightings.stream().flatMap(seen -> seen.grid().stream()).toList();
    long fitting = grids.stream().filter(grid -> grid.fits(board)).count();
    long views = sightings.stream().filter(seen -> seen.view().isPresent()).count();
    Optional<List<Grid>> other =
        grids.stream()
            .filter(grid -> !grid.fits(board))
            .filter(grid -> grid.corners().size() > (fitting == 0 ? 11 : board.corners()))
            .collect(Collectors.groupingBy(Grid::size, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(
                same -> same.get(0).corners().size() > CHANCE_CORNERS || 4 * same.size() > looks)
            .max(Comparator.comparingInt(same -> same.size() * same.get(0).corners().size()))
            .filter(same -> same.size() > fitting);
    if (other.isPresent()) {
      Grid grid = other.get().get(0);
      throw refusal(
          "the board seen has "
              + grid.size()
              + " inner corners (in "
              + other.get().size()
              + " of "
              + looks
              + " views), not "
              + board.size()
              + "; count the corners where four squares meet, and keep the whole board in view");
    }
    if (views == 0) {
      throw refusal(
          "no chessboard of "
              + board.size()
              + " inner corners was found; record the whole board,"
              + " in focus and with squares of 10 pixels or more"
              + (footage.isEvents()
                  ? ", and keep it moving or let it blink on a screen"
                  : ", evenly lit"));
    }
  }

  private int poses(List<View> views) {
    return (int)
        IntStream.of(Fit.groups(views, board, footage.width(), footage.height()))
            .distinct()
            .count();
  }

  private void requirePoses(List<View> views) {
    if (views.size() < MIN_POSES) {
      throw refusal(
          "too few views: the board is usable in "
              + views.size()
              + ", and "
              + MIN_POSES
              + " are the least; "
              + VARY);
    }
    int poses = poses(views);
    if (poses < MIN_POSES) {
      throw refusal(
          "the views are too alike: "
              + views.size()
              + " show only "
              + poses
              + " of the "
              + MIN_POSES
              + " different poses that are the least; "
              + VARY);
    }
  }

  private void requireSound() {
    List<Vector3> normals =
        fit.shots().stream().map(s -> s.pose().rotation().apply(Vector3.Z)).toList();
    double cosine =
        normals.stream()
            .flatMapToDouble(a -> normals.stream().mapToDouble(a::dot))
            .min()
            .orElseThrow();
    if (cosine > Math.cos(Math.toRadians(MIN_TILT_DEG))) {
      throw refusal(
          "the views are too alike: the board faces the same way in all, which leaves the focal"
              + " length open; "
              + VARY);
    }
    double squarePx =
        Planar.median(
            keptViews().stream()
                .mapToDouble(
                    view -> new Grid(board.columns(), board.rows(), view.corners()).spacingPx(0)));
    if (fit.rmsPx(0) > 0.1 * squarePx) {
      throw refusal("no lens explains these views: " + misfit(fit, 0));
    }
    if (focalSpread(fit, 0) > REFUSED_SPREAD) {
      throw refusal(
          "the views are too alike to pin the focal length down; bring the board closer, and "
              + VARY);
    }
  }

  private static double focalSpread(Fit fit, int camera) {
    return Math.max(
        fit.deviation(rig -> Math.log(rig.cameras().get(camera).fx())),
        fit.deviation(rig -> Math.log(rig.cameras().get(camera).fy())));
  }

  private String misfit(Fit whole, int camera) {
    return "corners lie "
        + Numbers.text(whole.rmsPx(camera), 2)
        + " px from the model; use a flat board"
        + (footage.isEvents() ? ", more light, slower motion" : "")
        + " and a fixed focus"
        + (whole.rig().model() == LensModel.RADTAN
            ? ", or the equidistant model for a wide lens"
            : "");
  }

  /** What is doubtful about this lens, as {@code camera} of the final fit. */
  List<String> warnings(Fit whole, int camera) {
    List<String> warnings = new ArrayList<>(watcher.warnings());
    PinholeCamera lens = whole.rig().cameras().get(camera);
    double diagonalPx = Math.hypot(lens.width(), lens.height());
    double focal = focalSpread(whole, camera);
    double centrePx =
        Math.max(
            whole.deviation(rig -> rig.cameras().get(camera).cx()),
            whole.deviation(rig -> rig.cameras().get(camera).cy()));
    int poses = poses(keptViews());
    if (focal > DOUBTFUL_SPREAD || centrePx > 0.005 * diagonalPx) {
      warnings.add(
          "the views do not pin the lens down: its focal length is uncertain by "
              + Numbers.text(100 * focal, 2)
              + "% and its centre by "
              + Numbers.text(centrePx, 2)
              + " px; "
              + VARY);
    } else if (poses < ADVISED_POSES) {
      warnings.add("there are only " + poses + " different poses; " + VARY);
    }
    double covered = Coverage.fraction(Coverage.of(whole, camera));
    if (covered < 0.4) {
      warnings.add(
          "the board covered "
              + Math.round(100 * covered)
              + "% of the image, and beyond that the distortion is a guess; move it to the edges"
              + " and corners");
    } else if (!seesAll(lens)) {
      warnings.add(
          "the distortion folds back before the image's corners, which cannot be undistorted;"
              + " unless they are dark, move the board into them"
              + (whole.rig().model() == LensModel.RADTAN ? " or use the equidistant model" : ""));
    }
    if (whole.rmsPx(camera) > Math.max(footage.isEvents() ? 1 : 0.5, diagonalPx / 1600)) {
      warnings.add(misfit(whole, camera));
    }
    if (3 * fit.rejected().size() > found()) {
      warnings.add(
          fit.rejected().size()
              + " of "
              + found()
              + " views disagree with the rest; use a flat board, and a fixed focus and zoom");
    }
    return warnings.stream().map(warning -> footage.name() + ": " + warning).toList();
  }

  private static boolean seesAll(PinholeCamera lens) {
    return IntStream.range(0, 4)
        .allMatch(
            i ->
                lens.unproject(i % 2 == 0 ? 0 : lens.width() - 1, i < 2 ? 0 : lens.height() - 1)
                    .isFinite());
  }

  private InputException refusal(String why) {
    return new InputException(footage.name() + ": " + why);
  }
}
