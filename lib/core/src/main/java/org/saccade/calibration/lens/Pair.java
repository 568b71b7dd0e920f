package org.saccade.calibration.lens;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  /** A camera's corners count as no better than this, since no board is flatter. */
  private static final double LEAST_NOISE_PX = 0.03;

  private final List<Lens> lenses;
  private final Board board;
  private final int lead;
  private final int follow;
  private final boolean together;
  private long offsetUs;
  private Fit fit;

  Pair(Lens first, Lens second) {
    lenses = List.of(first, second);
    board = first.fit().rig().board();
    follow = first.footage().isEvents() && !second.footage().isEvents() ? 0 : 1;
    lead = 1 - follow;
    together =
        first.watcher() instanceof FrameWatcher a
            && second.watcher() instanceof FrameWatcher b
            && shareTimes(a.timesUs(), b.timesUs());
    if (!together) {
      offsetUs =
          Match.search(shots(lead), shots(follow), board).orElseThrow(this::neverAtOnce).offsetUs();
    }
    fit = adjust();
    for (int round = 1;
        round < MAX_ROUNDS && isClockMeasured() && Math.abs(fit.rig().lagS()) > SETTLED_S;
        round++) {
      offsetUs += Math.round(1e6 * fit.rig().lagS());
      fit = adjust();
    }
    if (!(misfit() < REFUSED_RATIO)
        || !(Math.abs(fit.rig().lagS()) < 5 * SETTLED_S || !isClockMeasured())) {
      throw refusal(
          "they do not show the same motion of the board; fix the cameras to one another, record"
              + " both at once, and give the frames their true timestamps, on a clock within "
              + Match.MAX_OFFSET_US / 1_000_000
              + " s of the other camera's");
    }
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
            + " clock");
  }

  private static String text(Watcher.Span span) {
    return String.format(Locale.ROOT, "%.3f to %.3f s", span.fromUs() / 1e6, span.toUs() / 1e6);
  }

  Fit fit() {
    return fit;
  }

  /** Whether the board's motion showed the clock offset. */
  boolean isClockMeasured() {
    return fit.deviation(Rig::lagS) < UNKNOWN_S;
  }

  /** What to add to the second camera's times to get the first's. */
  double clockOffsetS(Rig rig) {
    return isClockMeasured() ? (follow == 0 ? 1 : -1) * (offsetUs / 1e6 + rig.lagS()) : 0;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (misfit() > DOUBTFUL_RATIO) {
      warnings.add(
          "the corners fit "
              + Numbers.text(misfit(), 2)
              + " times worse in the pair than in each camera alone; fix the cameras to one"
              + " another, check the timestamps, and move slowly before a rolling shutter");
    }
    if (!together && !isClockMeasured()) {
      warnings.add(
          "the clock offset was not measured and is written as 0; for that, move a printed board"
              + " without pause");
    } else if (!together && fit.deviation(Rig::lagS) > 0.001) {
      warnings.add(
          "the clock offset is uncertain by "
              + Numbers.text(1e3 * fit.deviation(Rig::lagS), 2)
              + " ms; move the board faster, and to and fro");
    }
    if (both(fit) < 10) {
      warnings.add(
          "only " + both(fit) + " views are common to both; keep the whole board in view of both");
    }
    return warnings.stream().map(warning -> names() + ": " + warning).toList();
  }

  private static long both(Fit fit) {
    return fit.shots().stream().filter(shot -> shot.views().size() == 2).count();
  }

  private List<Shot> shots(int camera) {
    return lenses.get(camera).fit().shots();
  }

  private double noisePx(int camera) {
    return Math.max(LEAST_NOISE_PX, lenses.get(camera).fit().rmsPx(0));
  }

  /** How many times worse the common views fit than each camera's own did, rejected ones too. */
  private double misfit() {
    return Planar.median(
        Stream.concat(fit.shots().stream(), fit.rejected().stream())
            .filter(shot -> shot.views().size() == 2)
            .mapToDouble(
                s ->
                    Math.max(
                        s.rmsPx(fit.rig(), 0) / noisePx(0), s.rmsPx(fit.rig(), 1) / noisePx(1))));
  }

  private Fit adjust() {
    int step = (shots(lead).size() + MAX_SHOTS - 1) / MAX_SHOTS;
    Function<Shot, Long> partnerUs = shot -> shot.view(0).timeUs() + offsetUs;
    List<Long> timesUs =
        IntStream.range(0, shots(lead).size() / step)
            .mapToObj(i -> partnerUs.apply(shots(lead).get(i * step)))
            .sorted()
            .toList();
    Map<Long, View> partners = lenses.get(follow).watcher().at(timesUs);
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
      throw neverAtOnce();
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
            0);
    return new Fit(start, all, noisePx(0), noisePx(1));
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
