package org.saccade.io.columns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.saccade.base.InputException;
import org.saccade.base.Numbers;
import org.saccade.base.Warnings;
import org.saccade.io.EventBuffer;
import org.saccade.io.ReadOptions;
import org.saccade.io.TimeScale;

/**
 * Which column of a table holds what, and the unit of its time.
 *
 * @param roles the role of each column
 * @param unit the unit of the time column
 * @param wholeTimes whether the unit was inferred from times that are all whole numbers
 */
public record Layout(List<Role> roles, TimeScale unit, boolean wholeTimes) {
  private static final String UNIT_OPTION = "--time-unit s, ms, us or ns (withTimeUnit)";
  private static final List<String> USUAL_ORDERS = List.of("t x y p", "x y t p", "x y p t");

  /** The seconds from 1970 to 2001, and to 2128. */
  private static final double FIRST_DATE_S = 1e9;

  private static final double LAST_DATE_S = 5e9;

  /**
   * The layout that options, else names, else values show.
   *
   * @param names the columns' names; empty if they have none
   * @param stated the unit that the file states elsewhere than in a name
   * @throws InputException if it cannot be told; the message names the option that settles it
   */
  public static Layout of(
      Path file,
      List<String> names,
      Optional<TimeScale> stated,
      Profile profile,
      ReadOptions options) {
    List<Role> roles = new ArrayList<>(roles(names, profile, options));
    int label = roles.indexOf(Role.LABEL);
    if (label >= 0 && !profile.column(label).isSign()) {
      Warnings.warn(file + ": the labels are not all -1, 0 or 1, and were left out");
      roles.set(label, Role.IGNORED);
    }
    int time = roles.indexOf(Role.T);
    Profile.Column times = profile.column(time);
    Optional<TimeScale> known =
        Optional.ofNullable(options.timeUnit())
            .or(() -> time < names.size() ? Role.unitIn(names.get(time)) : Optional.empty())
            .or(() -> stated);
    if (options.timeUnit() == null
        && known.equals(Optional.of(TimeScale.MICROSECONDS))
        && !times.whole
        && times.decimals == 3) {
      throw new InputException(
          "its times in µs have a mark before three digits, which may set thousands apart; remove"
              + " the marks, or confirm that they are decimals with "
              + UNIT_OPTION);
    }
    return new Layout(
        List.copyOf(roles),
        known.orElseGet(() -> unit(file, times, profile.rows())),
        known.isEmpty() && times.whole);
  }

  private static List<Role> roles(List<String> names, Profile profile, ReadOptions options) {
    if (options.columns() != null) {
      List<Role> given = new ArrayList<>(Role.order(options.columns()));
      if (given.size() == profile.width() + 1 && given.get(profile.width()) == Role.LABEL) {
        given.remove(profile.width());
      }
      if (given.size() > profile.width()) {
        throw new InputException(
            "it has " + profile.width() + " columns, and " + given.size() + " were named");
      }
      return given;
    }
    List<Role> named = names.stream().map(Role::named).toList();
    if (Role.complete(named)) {
      return named;
    }
    List<List<Role>> orders =
        USUAL_ORDERS.stream()
            .map(order -> Role.order(profile.width() == 5 ? order + " label" : order))
            .filter(order -> fits(order, named, profile))
            .toList();
    List<List<Role>> sorted = where(orders, profile, drops -> drops == 0);
    List<List<Role>> nearlySorted = where(orders, profile, drops -> drops < 0.1);
    if ((profile.rows() == 0 && !orders.isEmpty()) || orders.size() == 1) {
      return orders.get(0);
    }
    if (sorted.size() == 1 || nearlySorted.size() == 1) {
      return (sorted.size() == 1 ? sorted : nearlySorted).get(0);
    }
    throw new InputException(
        "the order of its "
            + profile.width()
            + " columns cannot be told from their "
            + (names.isEmpty() ? "values" : "names or values")
            + "; give it, such as --columns \"x y p t\" (withColumns)");
  }

  private static boolean fits(List<Role> order, List<Role> named, Profile profile) {
    boolean fits = order.size() == profile.width();
    for (int i = 0; fits && i < order.size(); i++) {
      Role role = order.get(i);
      fits =
          (i >= named.size() || named.get(i) == Role.IGNORED || named.get(i) == role)
              && switch (role) {
                case X, Y -> profile.column(i).isCoordinate();
                case P, LABEL -> profile.column(i).isSign();
                default -> true;
              };
    }
    return fits;
  }

  /** The orders under which the share of rows in which time goes back passes {@code test}. */
  private static List<List<Role>> where(
      List<List<Role>> orders, Profile profile, DoublePredicate test) {
    return orders.stream()
        .filter(
            order ->
                test.test(
                    (double) profile.column(order.indexOf(Role.T)).drops / (double) profile.rows()))
        .toList();
  }

  /** The field's custom: whole numbers are microseconds, and fractions are seconds. */
  private static TimeScale unit(Path file, Profile.Column times, long rows) {
    double largest = rows == 0 ? 0 : Math.max(Math.abs(times.min), Math.abs(times.max));
    if (times.whole) {
      if (largest >= FIRST_DATE_S * 1e9) {
        return TimeScale.NANOSECONDS;
      }
      if (rows > 0 && times.min >= FIRST_DATE_S * 1e3 && times.max < LAST_DATE_S * 1e3) {
        Warnings.warn(
            file + ": its times were read as µs; if they are ms since 1970, give " + UNIT_OPTION);
      }
      // "3.0" may well be seconds, but "500093.0" is hardly so.
      if (times.decimals == 0 || largest == 0 || largest >= 1000) {
        return TimeScale.MICROSECONDS;
      }
    } else if (times.min >= FIRST_DATE_S && times.max < LAST_DATE_S) {
      return TimeScale.SECONDS;
    } else if (times.decimals > 3) {
      // As seconds, these must give a clock and a rate that a camera could have.
      double gap = (times.max - times.min) / (double) rows;
      if (largest < 1e6 ? (rows < 16 || gap < 10) : (rows >= 16 && gap < 0.01)) {
        return TimeScale.SECONDS;
      }
    } else if (largest < 1000) {
      Warnings.warn(
          file + ": its times were read as seconds; if they are not, give " + UNIT_OPTION);
      return TimeScale.SECONDS;
    }
    throw new InputException(
        "the unit of its times, which run from "
            + Numbers.text(times.min)
            + " to "
            + Numbers.text(times.max)
            + " at the start, cannot be told; give "
            + UNIT_OPTION);
  }

  /** The index of the column that has {@code role}; -1 if none has. */
  public int index(Role role) {
    return roles.indexOf(role);
  }

  /** Whether a column holds labels. */
  public boolean hasLabels() {
    return roles.contains(Role.LABEL);
  }

  /** Refuses a time with a fraction, if it shows that the unit was inferred wrongly. */
  public void allowFraction() {
    if (wholeTimes) {
      throw new InputException(
          "a time has a fraction, where the first ones were whole; give " + UNIT_OPTION);
    }
  }

  /** Adds a row whose values are not checked yet. */
  public static void add(EventBuffer out, long timeUs, long x, long y, long polarity) {
    if ((x | y) >>> 15 != 0) {
      throw new InputException("(" + x + ", " + y + ") is no pixel: x and y run from 0 to 32767");
    }
    if (polarity < -1 || polarity > 1) {
      throw new InputException("the polarity " + polarity + " is none of -1, 0 and 1");
    }
    out.add(timeUs, (int) x, (int) y, polarity > 0);
  }

  /** Labels the row that was added last, or takes it back if {@code code} is no label. */
  public static void label(EventBuffer out, long code) {
    if (code < -1 || code > 1) {
      out.resize(out.size() - 1);
      throw new InputException("the label " + code + " is none of -1, 0 and 1");
    }
    out.label()[out.size() - 1] = (byte) code;
  }
}
