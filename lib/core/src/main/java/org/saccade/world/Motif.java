package org.saccade.world;

/** A grey pattern on the plane, of which one tile spans 0 to 1 along u and v. */
interface Motif {
  /** A pixel's footprint: how u and v change from one column (x) and one row (y) to the next. */
  record Footprint(double ux, double vx, double uy, double vy) {
    Footprint towards(Footprint other, double share) {
      return new Footprint(
          ux + share * (other.ux - ux),
          vx + share * (other.vx - vx),
          uy + share * (other.uy - uy),
          vy + share * (other.vy - vy));
    }
  }

  /** The mean over a footprint about (u, v). */
  double mean(double u, double v, Footprint pixel);

  /** Shades a row from pixel {@code from} to {@code last}, whose footprint changes evenly. */
  default void shade(Row row, int from, int last, Footprint first, Footprint end) {
    double perPixel = 1.0 / (last - from);
    for (int i = from; i <= last; i++) {
      row.shade[i] = (float) mean(row.u[i], row.v[i], first.towards(end, (i - from) * perPixel));
    }
  }
}
