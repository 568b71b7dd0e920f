package org.saccade.scene;

import java.util.List;
import org.saccade.image.Window;

/** Draws the background, unblurred, on the small window behind the target. */
final class WavePainter {
  /** Beyond so many samples, a window's terms are not worth their memory. */
  private static final int MAX_KEPT = 1 << 14;

  private final List<Wave> waves;

  /** The cosine and sine of each wave across a window of the size last drawn. */
  private float[][] terms = new float[0][];

  private Window size = Window.EMPTY;

  WavePainter(List<Wave> waves) {
    this.waves = waves;
  }

  /** The waves' sum on a window of a canvas whose first sample is at the given origin. */
  Patch draw(Window window, double originX, double originY) {
    Patch patch = new Patch(window);
    if (window.isEmpty()) {
      return patch;
    }
    int rows = Math.min(window.height(), Math.max(1, MAX_KEPT / window.width()));
    fitTerms(new Window(0, 0, window.width(), rows));
    float[] weights = new float[terms.length];
    Patch band = new Patch(size);
    for (int y = window.y(); y < window.bottom(); y += rows) {
      Wave.weigh(waves, window.x() + originX, y + originY, weights);
      Blend.into(band.values, terms, weights, 0, band.values.length);
      patch.copyFrom(band.moved(window.x(), y));
    }
    return patch;
  }

  private void fitTerms(Window wanted) {
    if (wanted.equals(size)) {
      return;
    }
    size = wanted;
    terms = new float[2 * waves.size()][size.width() * size.height()];
    for (int j = 0; j < waves.size(); j++) {
      Wave wave = waves.get(j);
      for (int y = 0; y < size.height(); y++) {
        Phasor phase = new Phasor(wave.alongY() * y, wave.alongX());
        for (int x = 0; x < size.width(); x++, phase.turn()) {
          terms[2 * j][y * size.width() + x] = (float) (wave.amplitude() * phase.re);
          terms[2 * j + 1][y * size.width() + x] = (float) (-wave.amplitude() * phase.im);
        }
      }
    }
  }
}
