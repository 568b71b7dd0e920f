package org.saccade.plot;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.saccade.image.ColorMap;

/** The settings of a whole chart. A copy is changed once, by {@link Chart}, and never again. */
final class Style {
  String title = "";
  @Nullable String note;
  Axis x = Axis.labelled("");
  Axis y = Axis.labelled("");
  Axis color = Axis.labelled("");
  @Nullable ColorMap map;
  boolean byLabel;
  int width;
  int height;

  Style with(Consumer<Style> change) {
    Style copy = new Style();
    copy.title = title;
    copy.note = note;
    copy.x = x;
    copy.y = y;
    copy.color = color;
    copy.map = map;
    copy.byLabel = byLabel;
    copy.width = width;
    copy.height = height;
    change.accept(copy);
    return copy;
  }
}
