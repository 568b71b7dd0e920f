package org.saccade.study.design;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.saccade.base.Numbers;

/** The value of a key that gives the shortest detection time. */
public final class Optimum extends Answer {
  private Optimum(Search search, Verdict verdict) {
    super(search, verdict);
  }

  static Optimum find(Search search) {
    if (search.neverDetects()) {
      return new Optimum(search, Verdict.neverDetected(search));
    }
    refine(search);
    double best;
    double low;
    double high;
    Predicate<Sample> worse;
    // The trials that find the interval's ends may turn up a better value.
    do {
      best = best(search);
      Predicate<Sample> worseNow = worseThan(search.at(best));
      List<Double> asGood =
          search.trials.keySet().stream().filter(at -> !worseNow.test(search.at(at))).toList();
      low = search.edge(best, asGood.get(0), false, worseNow);
      high = search.edge(best, asGood.get(asGood.size() - 1), true, worseNow);
      worse = worseNow;
    } while (search.at(best(search)).mean() > search.at(best).mean());
    return new Optimum(
        search,
        verdict(
            search,
            search.interval(best, low, high),
            search.at(best),
            !worse.test(search.at(0)),
            !worse.test(search.at(1))));
  }

  /** Narrows in on the scan's best value, until its neighbours are as good within noise. */
  private static void refine(Search search) {
    double start = best(search);
    new BrentOptimizer(1e-9, Search.RESOLUTION / 2, (step, last, next) -> onPlateau(search))
        .optimize(
            new MaxEval(Search.MAX_REFINEMENTS),
            new UnivariateObjectiveFunction(position -> search.at(position).mean()),
            GoalType.MAXIMIZE,
            new SearchInterval(search.beside(start, false), search.beside(start, true), start));
  }

  private static boolean onPlateau(Search search) {
    double best = best(search);
    Predicate<Sample> worse = worseThan(search.at(best));
    return !worse.test(search.at(search.beside(best, false)))
        && !worse.test(search.at(search.beside(best, true)));
  }

  /** A lucky mean of rates that do not stand out from chance is no candidate. */
  private static double best(Search search) {
    return search.trials.keySet().stream()
        .filter(position -> search.at(position).exceeds(0))
        .max(Comparator.comparingDouble(position -> search.at(position).mean()))
        .orElseThrow();
  }

  private static Predicate<Sample> worseThan(Sample best) {
    return rate -> best.minus(rate).exceeds(0);
  }

  private static Verdict verdict(
      Search search, Interval interval, Sample rate, boolean atStart, boolean atEnd) {
    if (atStart && atEnd) {
      return new Verdict(
          Outcome.NO_DIFFERENCE,
          interval,
          "No " + search.key + " " + search.span + " is clearly better than the two ends.",
          "Widen the search, or add repeats.");
    }
    if (atStart || atEnd) {
      return new Verdict(
          Outcome.AT_BOUND,
          interval,
          "No "
              + search.key
              + " is clearly better than the "
              + (atStart ? "lowest" : "highest")
              + " tried, "
              + Numbers.text(atStart ? search.span.from() : search.span.to(), 6)
              + ".",
          "The best trial is detected in "
              + time(rate)
              + ". A better value may lie beyond the search, or the model may lack what pushes"
              + " back.");
    }
    return new Verdict(
        Outcome.FOUND,
        interval,
        "The best " + search.key + " is " + interval + ", with detection in " + time(rate) + ".",
        "In brackets, the values that the trials cannot show to be worse at 95%.");
  }
}
