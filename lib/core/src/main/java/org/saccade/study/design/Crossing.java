package org.saccade.study.design;

import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.saccade.base.Numbers;

/** Where the detection time passes a limit. If it does so more than once, the lowest such value. */
public final class Crossing extends Answer {
  /** A mean this near the goal, as a share of its margin, cannot be bettered by more trials. */
  private static final double NEAR = 0.25;

  private final double limitS;

  private Crossing(Search search, double limitS, Verdict verdict) {
    super(search, verdict);
    this.limitS = limitS;
  }

  /** The limit on the detection time. */
  public double limitS() {
    return limitS;
  }

  /** Works on the rate, which stays finite where the target is lost. */
  static Crossing find(Search search, double limitS) {
    Predicate<Double> within = position -> search.at(position).mean() >= 1 / limitS;
    List<Double> starts =
        search.trials.keySet().stream()
            .filter(position -> within.test(position) != within.test(search.beside(position, true)))
            .toList();
    Verdict verdict;
    if (search.neverDetects()) {
      verdict = Verdict.neverDetected(search);
    } else if (starts.isEmpty()) {
      verdict = unbracketed(search, limitS, within.test(0.0));
    } else {
      verdict = refined(search, limitS, starts, within.test(0.0));
    }
    return new Crossing(search, limitS, verdict);
  }

  private static Verdict unbracketed(Search search, double limitS, boolean within) {
    boolean clear = search.trials.values().stream().allMatch(rate -> rate.differsFrom(1 / limitS));
    return new Verdict(
        within ? Outcome.ALWAYS_WITHIN : Outcome.NEVER_WITHIN,
        Interval.NONE,
        "The detection time stays "
            + (within ? "under " : "over ")
            + time(limitS)
            + " with "
            + search.key
            + " "
            + search.span
            + ".",
        (clear ? "" : "Some trials are within noise of the limit. ")
            + "Widen the search, or change the limit.");
  }

  private static Verdict refined(
      Search search, double limitS, List<Double> starts, boolean startsWithin) {
    double goalHz = 1 / limitS;
    String others =
        starts.size() == 1
            ? ""
            : " It passes the limit again above "
                + Numbers.text(search.span.valueAt(starts.get(1)), 3)
                + "; search there for that value.";
    double root =
        new BrentSolver(0, Search.RESOLUTION / 2, 0)
            .solve(
                Search.MAX_REFINEMENTS,
                position -> {
                  Sample rate = search.at(position);
                  double miss = rate.mean() - goalHz;
                  return Math.abs(miss) < NEAR * rate.margin() ? 0 : miss;
                },
                starts.get(0),
                search.beside(starts.get(0), true));
    Predicate<Sample> ruledOut = rate -> rate.differsFrom(goalHz);
    double low = search.edge(root, root, false, ruledOut);
    double high = search.edge(root, root, true, ruledOut);
    boolean open = !ruledOut.test(search.at(low)) || !ruledOut.test(search.at(high));
    Interval interval = search.interval(root, low, high);
    return new Verdict(
        Outcome.FOUND,
        interval,
        "The detection time "
            + (startsWithin ? "rises above " : "falls below ")
            + time(limitS)
            + " at "
            + search.key
            + " = "
            + interval
            + ".",
        "In brackets, the values that the trials cannot rule out at 95%."
            + (open ? " They reach an end of the search, and may go on beyond it." : "")
            + others);
  }
}
