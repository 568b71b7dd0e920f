package org.saccade.calibration.lens;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.saccade.base.InputException;
import org.saccade.base.Numbers;
import org.saccade.base.Require;
import org.saccade.geometry.Pose;
import org.saccade.geometry.Rotation;
import org.saccade.geometry.Vector3;

/**
 * Two cameras adjusted together. One leads with its views, and the other follows: it is looked at
 * again at just those times, by a clock offset that is corrected until it settles.
 */
final class Pair {
  private static final int MAX_ROUNDS = 4;
  private static final int MAX_SHOTS = 120;
  private static final double SETTLED_S = 0.002;

  /** An offset with a larger standard deviation than this was not measured. */
  private static final double UNKNOWN_S = 0.02;

  /** How many times worse the corners may fit in the pair than in each camera alone. */
  private static final double REFUSED_RATIO = 8;

  private static final double DOUBTFUL_RATIO = 2.5;

  /** Up to this the pair fits as well as noise allows. */
  private static final double AGREEING_RATIO = 1.2;

  /** A camera's corners count as no better than this, since no board is flatter. */
  private static final double LEAST_NOISE_PX = 0.03;

  private final List<Lens> lenses;
  private final Board board;
  private final int lead;
  private final int follow;
  private final Trial best;

  /**
   * The pair as fitted at one clock offset.
   *
   * @param together whether frames of one timestamp were taken as simultaneous
   * @param offsetUs what to add to the leading camera's times to get the following one's
   */
  private record Trial(boolean together, long offsetUs, Fit fit) {
    boolean isClockMeasured() {
      return fit.deviation(Rig::lagS) < UNKNOWN_S;
    }

    boolean isWithin(double lagS) {
      return !isClockMeasured() || Math.abs(fit.rig().lagS()) <= lagS;
    }
  }

  Pair(Lens first, Lens second) {
    lenses = List.of(first, second);
    board = first.fit().rig().board();
    follow = first.footage().isEvents() && !second.footage().isEvents() ? 0 : 1;
    lead = 1 - follow;
    best = choose().orElseThrow(this::neverAtOnce);
    if (!(misfit(best) < REFUSED_RATIO) || !best.isWithin(5 * SETTLED_S)) {
      throw refusal(
          "they do not show the same motion of the board; fix the cameras to one another, record"
              + " both at once, and "
              + pairing());
    }
    if (best.fit.rig().second().position().length() < 1e-4 * board.squareM()) {
      throw refusal("they are the same pictures; give one input for each camera");
    }
  }

  /**
   * Equal timestamps may be a common trigger's, or those of two videos that each count from their
   * own start. Only the fit tells which.
   */
  private Optional<Trial> choose() {
    Optional<Trial> together = together();
    double misfit = together.map(this::misfit).orElse(Double.POSITIVE_INFINITY);
    if (misfit < AGREEING_RATIO || !lenses.get(0).footage().isTimed()) {
      return together;
    }
    return apart()
        .filter(
            apart ->
                together.isEmpty()
                    || (apart.isClockMeasured() && AGREEING_RATIO * misfit(apart) < misfit))
        .or(() -> together);
  }

  private Optional<Trial> together() {
    return lenses.get(lead).watcher() instanceof FrameWatcher a
            && lenses.get(follow).watcher() instanceof FrameWatcher b
            && shareTimes(a.timesUs(), b.timesUs())
        ? adjust(0, b::inFramesAt).map(fit -> new Trial(true, 0, fit))
        : Optional.empty();
  }

  private Optional<Trial> apart() {
    Optional<Trial> trial =
        Match.search(shots(lead), shots(follow), board).flatMap(match -> apartBy(match.offsetUs()));
    for (int round = 1;
        round < MAX_ROUNDS && trial.isPresent() && !trial.get().isWithin(SETTLED_S);
        round++) {
      trial = apartBy(trial.get().offsetUs + Math.round(1e6 * trial.get().fit.rig().lagS()));
    }
    return trial;
  }

  private Optional<Trial> apartBy(long offsetUs) {
    return adjust(offsetUs, lenses.get(follow).watcher()::at)
        .map(fit -> new Trial(false, offsetUs, fit));
  }

  /** What to do about views that were paired and do not belong together. */
  private String pairing() {
    return lenses.get(0).footage().isTimed()
        ? "give the frames their true timestamps, on a clock within "
            + Match.MAX_OFFSET_US / 1_000_000
            + " s of the other camera's"
        : "check that both folders hold the same moments in the same order";
  }

  private static boolean shareTimes(long[] a, long[] b) {
    long shared = LongStream.of(a).filter(timeUs -> Arrays.binarySearch(b, timeUs) >= 0).count();
    return shared > 0.9 * Math.max(a.length, b.length);
  }

  /** Refuses two recordings that were not made at once. */
  static void requireOverlap(List<Footage> footage, List<Watcher> watchers) {
    Watcher.Span a = watchers.get(0).span();
    Watcher.Span b = watchers.get(1).span();
    Require.that(
        a.fromUs() <= b.toUs() && b.fromUs() <= a.toUs(),
        footage.get(0).name()
            + " ("
            + text(a)
            + ") and "
            + footage.get(1).name()
            + " ("
            + text(b)
            + ") do not overlap in time; record both at once, and put their timestamps on one"
            + " clock: --timestamps FILE gives frames theirs, and convert --zero-time starts events"
            + " at 0");
  }

  private static String text(Watcher.Span span) {
    return String.format(Locale.ROOT, "%.3f to %.3f s", span.fromUs() / 1e6, span.toUs() / 1e6);
  }

  Fit fit() {
    return best.fit;
  }

  /** Whether the board's motion showed the clock offset. */
  boolean isClockMeasured() {
    return best.isClockMeasured();
  }

  /** What to add to the second camera's times to get the first's. */
  double clockOffsetS(Rig rig) {
    return isClockMeasured() ? (follow == 0 ? 1 : -1) * (best.offsetUs / 1e6 + rig.lagS()) : 0;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Fit fit = best.fit;
    if (misfit(best) > DOUBTFUL_RATIO) {
      warnings.add(
          "the corners fit "
              + Numbers.text(misfit(best), 2)
              + " times worse in the pair than in each camera alone; fix the cameras to one"
              + " another, check the timestamps, and move slowly before a rolling shutter");
    }
    if (!best.together && !isClockMeasured()) {
      warnings.add(
          "the clock offset was not measured and is written as 0; for that, move a printed board"
              + " without pause");
    } else if (!best.together && fit.deviation(Rig::lagS) > 0.001) {
      warnings.add(
          "the clock offset is uncertain by "
              + Numbers.text(1e3 * fit.deviation(Rig::lagS), 2)
              + " ms; move the board to and fro, both slowly and fast");
    }
    long kept = both(fit.shots());
    long rejected = both(fit.rejected());
    if (3 * rejected > kept) {
      warnings.add(
          rejected
              + " of the "
              + (kept + rejected)
              + " views that are common to both disagree with the rest; fix the cameras to one"
              + " another, and "
              + pairing());
    } else if (kept < 10) {
      warnings.add(
          "only " + kept + " views are common to both; keep the whole board in view of both");
    }
    return warnings.stream().map(warning -> names() + ": " + warning).toList();
  }

  private static long both(List<Shot> shots) {
    return shots.stream().filter(shot -> shot.views().size() == 2).count();
  }

  private List<Shot> shots(int camera) {
    return lenses.get(camera).fit().shots();
  }

  private double noisePx(int camera) {
    return Math.max(LEAST_NOISE_PX, lenses.get(camera).fit().rmsPx(0));
  }

  /** How many times worse the common views fit than each camera's own did, rejected ones too. */
  private double misfit(Trial trial) {
    Fit fit = trial.fit;
    return Planar.median(
        Stream.concat(fit.shots().stream(), fit.rejected().stream())
            .filter(shot -> shot.views().size() == 2)
            .mapToDouble(
                s ->
                    Math.max(
                        s.rmsPx(fit.rig(), 0) / noisePx(0), s.rmsPx(fit.rig(), 1) / noisePx(1))));
  }

  /** Empty if too few of the leading camera's views have a partner among {@code followerAt}. */
  private Optional<Fit> adjust(long offsetUs, Function<List<Long>, Map<Long, View>> followerAt) {
    int step = (shots(lead).size() + MAX_SHOTS - 1) / MAX_SHOTS;
    Function<Shot, Long> partnerUs = shot -> shot.view(0).timeUs() + offsetUs;
    List<Long> timesUs =
        IntStream.range(0, shots(lead).size() / step)
            .mapToObj(i -> partnerUs.apply(shots(lead).get(i * step)))
            .sorted()
            .toList();
    Map<Long, View> partners = followerAt.apply(timesUs);
    List<Shot> led = new ArrayList<>();
    List<Shot> followed = new ArrayList<>();
    for (Shot shot : shots(lead)) {
      View view = partners.get(partnerUs.apply(shot));
      if (view != null) {
        led.add(shot);
        followed.add(
            new Shot(Map.of(0, view), Planar.pose(lenses.get(follow).camera(), board, view)));
      }
    }
    if (led.size() < Match.MIN_PAIRS) {
      return Optional.empty();
    }
    Pose across =
        Match.of(
                led.stream().map(Shot::pose).toList(),
                followed.stream().map(Shot::pose).toList(),
                board)
            .pose();
    Pose second = lead == 0 ? across : across.inverse();
    List<Shot> all = new ArrayList<>();
    for (int i = 0; i < led.size(); i++) {
      Pose pose = led.get(i).pose();
      View partner = countedAs(across.times(pose), followed.get(i));
      all.add(
          new Shot(Map.of(lead, led.get(i).view(0), follow, partner), inFirst(lead, pose, second)));
    }
    // The views that only one camera has still hold its lens, out where the other cannot see.
    for (int camera = 0; camera < 2; camera++) {
      for (Shot shot : shots(camera)) {
        if (camera == lead ? !led.contains(shot) : !partners.containsKey(shot.view(0).timeUs())) {
          all.add(new Shot(Map.of(camera, shot.view(0)), inFirst(camera, shot.pose(), second)));
        }
      }
    }
    Rig start =
        new Rig(
            board,
            lenses.get(0).fit().rig().model(),
            lenses.stream().map(Lens::camera).toList(),
            second,
            0,
            0);
    return Optional.of(new Fit(start, all, noisePx(0), noisePx(1)));
  }

  private static Pose inFirst(int camera, Pose pose, Pose second) {
    return camera == 0 ? pose : second.inverse().times(pose);
  }

  /** A shot's view, counted from the corner that turns the board as {@code expected}. */
  private View countedAs(Pose expected, Shot shot) {
    Rotation left = expected.rotation().inverse().times(shot.pose().rotation());
    int quarters =
        IntStream.of(board.symmetries())
            .boxed()
            .min(
                Comparator.comparingDouble(
                    q -> left.times(Rotation.about(Vector3.Z, q * Math.PI / 2)).angleRad()))
            .orElseThrow();
    return shot.view(0).turned(board, quarters);
  }

  private InputException neverAtOnce() {
    return refusal(
        "too few views show the board to both at once; record both at the same time, with the"
            + " whole board in view of both");
  }

  private InputException refusal(String why) {
    return new InputException(names() + ": " + why);
  }

  private String names() {
    return lenses.get(0).footage().name() + " and " + lenses.get(1).footage().name();
  }
}
