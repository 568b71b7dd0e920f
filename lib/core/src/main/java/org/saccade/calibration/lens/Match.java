package org.saccade.calibration.lens;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saccade.geometry.Pose;
import org.saccade.geometry.Rotation;
import org.saccade.geometry.Vector3;

/**
 * A rough clock offset and rotation between two cameras, from the board's centre and normal in
 * each. Neither depends on the corner from which a camera counts.
 *
 * @param offsetUs what to add to the leading camera's times to get the following one's
 * @param pose the map from the leading camera's coordinates to the following one's
 * @param missM the median distance by which the boards then differ
 * @param pairs the number of views that had a partner
 */
record Match(long offsetUs, Pose pose, double missM, int pairs) {
  static final int MIN_PAIRS = 3;
  static final long MAX_OFFSET_US = 5_000_000;
  private static final long COARSE_US = 10_000;
  private static final long FINE_US = 1_000;
  private static final int MAX_SHOTS = 60;

  /** The longest gap to interpolate over, and twice the furthest to borrow a view from. */
  private static final long GAP_US = 400_000;

  /** The match at the offset that fits best, or at a smaller one that fits nearly as well. */
  static Optional<Match> search(List<Shot> leading, List<Shot> following, Board board) {
    int step = (leading.size() + MAX_SHOTS - 1) / MAX_SHOTS;
    List<Shot> sample =
        IntStream.range(0, leading.size() / step).mapToObj(i -> leading.get(i * step)).toList();
    TreeMap<Long, Pose> path = new TreeMap<>();
    following.forEach(shot -> path.put(shot.view(0).timeUs(), shot.pose()));
    List<Match> all = scan(sample, path, board, 0, MAX_OFFSET_US, COARSE_US);
    // A few views can fit by chance, so an offset must pair a fair part of the most that any does.
    int enough = all.stream().mapToInt(Match::pairs).max().orElse(0) / 3;
    Comparator<Match> best =
        Comparator.comparingDouble(
            match ->
                match.pairs < enough
                    ? Double.POSITIVE_INFINITY
                    : match.missM * (1 + Math.abs(match.offsetUs) / 2e6));
    return all.stream()
        .min(best)
        .flatMap(
            near ->
                scan(sample, path, board, near.offsetUs, COARSE_US, FINE_US).stream().min(best));
  }

  private static List<Match> scan(
      List<Shot> leading,
      TreeMap<Long, Pose> path,
      Board board,
      long aboutUs,
      long reachUs,
      long stepUs) {
    List<Match> matches = new ArrayList<>();
    for (long offsetUs = aboutUs - reachUs; offsetUs <= aboutUs + reachUs; offsetUs += stepUs) {
      List<Vector3> from = new ArrayList<>();
      List<Vector3> to = new ArrayList<>();
      for (Shot shot : leading) {
        List<Vector3> there = marksAt(path, shot.view(0).timeUs() + offsetUs, board);
        if (!there.isEmpty()) {
          from.addAll(marks(shot.pose(), board));
          to.addAll(there);
        }
      }
      if (from.size() >= 2 * MIN_PAIRS) {
        matches.add(ofMarks(offsetUs, from, to));
      }
    }
    return matches;
  }

  /** The match of the boards in two lists, one for one. */
  static Match of(List<Pose> leading, List<Pose> following, Board board) {
    return ofMarks(
        0,
        leading.stream().flatMap(pose -> marks(pose, board).stream()).toList(),
        following.stream().flatMap(pose -> marks(pose, board).stream()).toList());
  }

  /** Fits all, and then the better three quarters, so that a few false pairs do no harm. */
  private static Match ofMarks(long offsetUs, List<Vector3> from, List<Vector3> to) {
    double[] misses = misses(rigid(from, to), from, to);
    List<Integer> better =
        IntStream.range(0, misses.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> misses[i]))
            .limit(Math.max(2 * MIN_PAIRS, 3 * misses.length / 4))
            .toList();
    Pose pose =
        rigid(better.stream().map(from::get).toList(), better.stream().map(to::get).toList());
    return new Match(
        offsetUs, pose, Planar.median(DoubleStream.of(misses(pose, from, to))), from.size() / 2);
  }

  private static double[] misses(Pose pose, List<Vector3> from, List<Vector3> to) {
    return IntStream.range(0, from.size())
        .mapToDouble(i -> pose.apply(from.get(i)).minus(to.get(i)).length())
        .toArray();
  }

  private static Pose rigid(List<Vector3> from, List<Vector3> to) {
    Vector3 fromMean = from.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / from.size());
    Vector3 toMean = to.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / to.size());
    Rotation rotation =
        Planar.rotation(
            from.stream().map(point -> point.minus(fromMean)).toList(),
            to.stream().map(point -> point.minus(toMean)).toList());
    return new Pose(toMean.minus(rotation.apply(fromMean)), rotation);
  }

  private static List<Vector3> marks(Pose pose, Board board) {
    return List.of(pose.position(), pose.apply(Vector3.Z.times(board.corner(0).length())));
  }

  private static List<Vector3> marksAt(TreeMap<Long, Pose> path, long timeUs, Board board) {
    Map.Entry<Long, Pose> before = path.floorEntry(timeUs);
    Map.Entry<Long, Pose> after = path.higherEntry(timeUs);
    if (before != null && after != null && after.getKey() - before.getKey() <= GAP_US) {
      double part =
          (double) (timeUs - before.getKey()) / (double) (after.getKey() - before.getKey());
      List<Vector3> a = marks(before.getValue(), board);
      List<Vector3> b = marks(after.getValue(), board);
      return IntStream.range(0, 2)
          .mapToObj(i -> a.get(i).times(1 - part).plus(b.get(i).times(part)))
          .toList();
    }
    return Stream.of(before, after)
        .filter(near -> near != null && Math.abs(near.getKey() - timeUs) <= GAP_US / 2)
        .findFirst()
        .map(near -> marks(near.getValue(), board))
        .orElse(List.of());
  }
}
