package org.saccade.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saccade.base.InputException;
import org.saccade.base.Numbers;
import org.saccade.image.ColorMap;
import tech.tablesaw.columns.Column;

/**
 * The looks of a chart's series. Colour tells the values of {@code by} apart, in every layer alike;
 * line and symbol tell the layers apart. So the legend lists each value once and each layer once.
 */
final class SeriesKeys {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart, without the yellow. */
  static final List<Integer> COLORS =
      List.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000);

  private static final int MAX_GROUPS = 60;
  private static final List<Pen.Symbol> SYMBOLS =
      List.of(Pen.Symbol.CIRCLE, Pen.Symbol.DIAMOND, Pen.Symbol.SQUARE, Pen.Symbol.TRIANGLE);

  /** One series' pen, its name under the pointer, and the legend's group that it is in. */
  record Look(Pen pen, String name, String group) {}

  private final List<Series> layers;
  private final List<String> values;
  private final List<String> groups = new ArrayList<>();
  private final List<Look> bars = new ArrayList<>();

  SeriesKeys(List<Layer> all) {
    layers = all.stream().filter(Series.class::isInstance).map(Series.class::cast).toList();
    values =
        Columns.categories(
            layers.stream()
                .filter(s -> s.by != null)
                .<Column<?>>map(s -> s.table.column(s.by))
                .toList());
    if (values.size() > MAX_GROUPS) {
      throw new InputException(
          "'"
              + title()
              + "' has "
              + Numbers.count(values.size())
              + " values; a chart can tell at most "
              + MAX_GROUPS
              + " apart");
    }
    values.forEach(value -> groups.add("value " + value));
    layers.stream()
        .filter(s -> s.by == null)
        .map(s -> group(s, ""))
        .distinct()
        .forEach(groups::add);
    for (Series layer : layers) {
      if (layer.kind == Series.Kind.BARS) {
        layer.groups().keySet().forEach(value -> bars.add(look(layer, value)));
      }
    }
  }

  private static String group(Series layer, String value) {
    return layer.by == null ? "layer " + layer.name : "value " + value;
  }

  String title() {
    return layers.stream()
        .map(s -> s.by)
        .filter(Objects::nonNull)
        .map(Labels::of)
        .distinct()
        .collect(Collectors.joining(", "));
  }

  Look look(Series layer, String value) {
    String group = group(layer, value);
    String member = layer.by == null ? "" : Labels.of(layer.by) + " " + value;
    String name =
        Stream.of(member, layer.name)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    return new Look(
        pen(layer).withColor(layer.rgb != null ? layer.rgb : color(group)), name, group);
  }

  private int color(String group) {
    int index = groups.indexOf(group);
    return groups.size() <= COLORS.size()
        ? COLORS.get(index)
        : ColorMap.VIRIDIS.rgb(0.92 * index / (groups.size() - 1));
  }

  private Pen pen(Series layer) {
    return switch (layer.kind) {
      case BARS, HISTOGRAM -> Pen.patch(Canvas.MUTED);
      case LINES ->
          new Pen(
              Canvas.MUTED,
              layer.dashed ? Pen.Line.DASHED : Pen.Line.SOLID,
              layer.markers ? Pen.Symbol.CIRCLE : Pen.Symbol.NONE,
              false,
              5);
      case POINTS -> {
        int earlier =
            layers.stream().filter(s -> s.kind == Series.Kind.POINTS).toList().indexOf(layer);
        boolean few = layer.table.rowCount() <= 300;
        // Hollow over other layers, so that both show where they agree.
        yield new Pen(
            Canvas.MUTED,
            Pen.Line.NONE,
            SYMBOLS.get(earlier % SYMBOLS.size()),
            few && layers.size() > 1,
            few ? 8 : 3.5);
      }
    };
  }

  int barSlot(Look look) {
    return bars.indexOf(look);
  }

  int barSlots() {
    return bars.size();
  }

  List<Legend.Key> keys() {
    List<Legend.Key> keys = new ArrayList<>();
    List<Series> grouped = layers.stream().filter(s -> s.by != null).toList();
    for (String value : values) {
      Look look = look(grouped.get(0), value);
      keys.add(
          new Legend.Key(
              value, grouped.size() == 1 ? look.pen() : Pen.patch(look.pen().rgb()), look.group()));
    }
    for (Series layer : layers) {
      if (!layer.name.isEmpty()) {
        keys.add(
            new Legend.Key(
                layer.name,
                layer.by == null ? look(layer, "").pen() : pen(layer),
                "layer " + layer.name));
      }
    }
    return keys;
  }
}
