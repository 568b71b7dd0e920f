package org.saccade.plot;

/** One set of data in a chart, as the user gave it. */
interface Layer {
  /** Adds its marks and legend keys to a chart that is being put together. */
  void addTo(Drawing drawing);
}
