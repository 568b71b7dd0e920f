package org.saccade.scene;

import org.saccade.image.Window;

/**
 * What blur makes of one wave: a complex gain. Near the canvas's edge only a part of the kernel
 * finds light, so the gain is kept as a summed-area table over the kernel.
 */
final class BlurredWave {
  final Wave wave;
  private final int reach;
  private final int stride;
  private final double[] re;
  private final double[] im;

  BlurredWave(Wave wave, Psf psf) {
    this.wave = wave;
    reach = psf.reach;
    stride = 2 * reach + 2;
    re = new double[stride * stride];
    im = new double[stride * stride];
    for (int dy = -reach; dy <= reach; dy++) {
      Phasor phase = new Phasor(wave.alongX() * reach - wave.alongY() * dy, -wave.alongX());
      double rowRe = 0;
      double rowIm = 0;
      for (int dx = -reach; dx <= reach; dx++, phase.turn()) {
        rowRe += psf.weight(dx, dy) * phase.re;
        rowIm += psf.weight(dx, dy) * phase.im;
        int at = (dy + reach + 1) * stride + dx + reach + 1;
        re[at] = re[at - stride] + rowRe;
        im[at] = im[at - stride] + rowIm;
      }
    }
  }

  /** The wave as it is far from any edge. */
  Wave inTheOpen() {
    return new Wave(wave.amplitude() * re[re.length - 1], wave.alongX(), wave.alongY());
  }

  /**
   * Writes a column of the wave, blurred, as the terms that the cosine and the sine of a further
   * phase weigh.
   *
   * @param rows the column and its rows
   * @param lit the samples that give light
   * @param at where in {@code cosTerm} and {@code sinTerm} the first row goes
   */
  void writeColumn(Window rows, Window lit, float[] cosTerm, float[] sinTerm, int at) {
    int left = cell(rows.x() - lit.right() + 1);
    int right = cell(rows.x() - lit.x() + 1);
    Phasor phase = new Phasor(wave.alongX() * rows.x() + wave.alongY() * rows.y(), wave.alongY());
    for (int y = rows.y(); y < rows.bottom(); y++, phase.turn()) {
      int top = cell(y - lit.bottom() + 1) * stride;
      int bottom = cell(y - lit.y() + 1) * stride;
      double gainRe = re[bottom + right] - re[bottom + left] - re[top + right] + re[top + left];
      double gainIm = im[bottom + right] - im[bottom + left] - im[top + right] + im[top + left];
      cosTerm[at + y - rows.y()] =
          (float) (wave.amplitude() * (gainRe * phase.re - gainIm * phase.im));
      sinTerm[at + y - rows.y()] =
          (float) (-wave.amplitude() * (gainRe * phase.im + gainIm * phase.re));
    }
  }

  private int cell(int offset) {
    return Math.max(0, Math.min(2 * reach + 1, offset + reach));
  }
}
