package org.saccade.io.columns;

import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saccade.base.InputException;
import org.saccade.io.Faults;
import org.saccade.io.TimeScale;

/** What a column holds. */
public enum Role {
  T("t ts time times timestamp timestamps stamp"),
  X("x xs col column xaddr addrx xpos posx xcoord xcoordinate"),
  Y("y ys row yaddr addry ypos posy ycoord ycoordinate"),
  P("p ps pol pols polarity polarities on sign"),
  LABEL("l label labels"),
  IGNORED("");

  private static final Map<String, String> ORDERS =
      Map.of("uzh", "t x y p", "v2e", "t x y p", "airsim", "x y t p", "kruger", "x y p t label");

  /** Words that add nothing to a name, as in "events_x" and "X (px)". */
  private static final Set<String> FILLERS =
      Set.of("", "event", "events", "evs", "ev", "px", "pixel", "pixels", "in", "float", "int");

  private final String names;

  Role(String names) {
    this.names = " " + names + " ";
  }

  /** The role of a column that is called such as "Time (s)", "t_us" or "x@640". */
  public static Role named(String name) {
    String core =
        words(name)
            .filter(word -> !FILLERS.contains(word) && TimeScale.named(word).isEmpty())
            .collect(Collectors.joining());
    return Stream.of(values())
        .filter(role -> role.names.contains(" " + core + " "))
        .findFirst()
        .orElse(IGNORED);
  }

  /** The unit in the name of a time column. */
  public static Optional<TimeScale> unitIn(String name) {
    return words(name).flatMap(word -> TimeScale.named(word).stream()).findFirst();
  }

  private static Stream<String> words(String name) {
    return Stream.of(
        Normalizer.normalize(name, Normalizer.Form.NFKC)
            .replaceAll("(?<=[a-z])(?=[A-Z][a-z])", " ")
            .toLowerCase(Locale.ROOT)
            // Whatever an unknown code page made of the micro sign.
            .replaceAll("(?:â?μ|[\\uFFFD?]+)s\\b", " us")
            // The sensor's size in "x@640", and a legend as in "polarity (0=off, 1=on)".
            .replaceAll("@\\d+|[(\\[][^)\\]]*[/=±][^)\\]]*[)\\]]", "")
            .split("[^\\p{L}\\d]+"));
  }

  /** The roles in an order such as "x y p t", "txyp" or "uzh". "_" is a column to ignore. */
  public static List<Role> order(String text) {
    String lower = text.strip().toLowerCase(Locale.ROOT);
    String[] names =
        ORDERS.getOrDefault(lower, lower).split(lower.matches("[txypl_]+") ? "" : "[\\s,;]+");
    List<Role> roles = Stream.of(names).map(Role::named).toList();
    boolean known =
        IntStream.range(0, names.length)
            .allMatch(i -> roles.get(i) != IGNORED || names[i].equals("_"));
    if (!known || !complete(roles)) {
      throw new InputException(
          "the column order "
              + Faults.quote(text)
              + " must name each of t, x, y and p once, and"
              + " may add label and _; or be one of uzh, airsim, v2e and kruger");
    }
    return roles;
  }

  /** Whether t, x, y and p are each there once, and the label at most once. */
  public static boolean complete(List<Role> roles) {
    return Stream.of(T, X, Y, P).allMatch(role -> Collections.frequency(roles, role) == 1)
        && Collections.frequency(roles, LABEL) <= 1;
  }
}
