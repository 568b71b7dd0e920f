package org.saccade.plot;

import java.awt.geom.Rectangle2D;
import java.util.List;

/** A panel's title, and the smaller note under it, wrapped to the panel's width. */
record Heading(List<String> title, List<String> note) {
  static Heading of(String title, String note, double width) {
    return new Heading(
        Canvas.wrap(title, Canvas.TITLE, width), Canvas.wrap(note, Canvas.SMALL, width));
  }

  double height() {
    return 14 + Canvas.LINE_HEIGHT * (title.size() + note.size());
  }

  void draw(Canvas canvas, Rectangle2D box) {
    for (int i = 0; i < title.size(); i++) {
      canvas.text(title.get(i), box.getX(), y(box, i), 0, Canvas.TITLE, Canvas.INK);
    }
    for (int i = 0; i < note.size(); i++) {
      canvas.text(note.get(i), box.getX(), y(box, title.size() + i), 0, Canvas.SMALL, Canvas.MUTED);
    }
  }

  void describe(Plotly plotly, Rectangle2D box) {
    for (int i = 0; i < title.size(); i++) {
      plotly.text(title.get(i), box.getX(), y(box, i), Canvas.TITLE, Canvas.INK);
    }
    for (int i = 0; i < note.size(); i++) {
      plotly.text(note.get(i), box.getX(), y(box, title.size() + i), Canvas.SMALL, Canvas.MUTED);
    }
  }

  private double y(Rectangle2D box, int line) {
    return box.getY() - height() + 9 + Canvas.LINE_HEIGHT * (line + 0.5);
  }
}
