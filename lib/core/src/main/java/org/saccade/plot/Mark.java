package org.saccade.plot;

/** Something in a chart's box, ready to be drawn or described. */
interface Mark {
  void draw(Canvas canvas, Area area);

  void describe(Plotly plotly, Area area);
}
