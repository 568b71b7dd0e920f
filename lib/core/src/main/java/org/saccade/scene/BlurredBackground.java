package org.saccade.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.saccade.image.Frame;
import org.saccade.image.Window;

/** Draws the background as the lens shows it, with no convolution a frame. */
final class BlurredBackground {

  private static final int FAR = 1 << 28;

  private final SlidingStrip strip;

  private final Side[] sides;
  private final List<WaveColumns> edges;
  private final WaveColumns inner;
  private final Window view;

  /** All that the view shows as it is shaken. */
  private final Window reach;

  BlurredBackground(Scene scene, List<Wave> waves, Psf psf, List<Pointing> pointings) {
    Canvas canvas = Canvas.of(scene);
    view = canvas.view();
    reach =
        pointings.stream()
            .map(pointing -> view.moved(-pointing.shiftX(), -pointing.shiftY()))
            .reduce(Window.EMPTY, Window::union);

    Window lit =
        hasBorder(scene.refinements()) ? canvas.bounds() : new Window(-FAR, -FAR, 2 * FAR, 2 * FAR);
    Window left = reach.intersection(new Window(lit.x() + psf.reach - FAR, -FAR, FAR, 2 * FAR));
    Window right =
        reach.intersection(
            new Window(Math.max(lit.right() - psf.reach, lit.x() + psf.reach), -FAR, FAR, 2 * FAR));

    edges = List.of(new WaveColumns(waves, left, lit), new WaveColumns(waves, right, lit));
    inner =
        new WaveColumns(
            waves,
            new Window(0, reach.y(), 1, reach.height()),
            new Window(-FAR, lit.y(), 2 * FAR, lit.height()));
    List<Wave> blurredWaves = new ArrayList<>();
    for (int j = 0; j < waves.size(); j++) {
      BlurredWave blurred = new BlurredWave(waves.get(j), psf);
      inner.set(j, blurred);
      for (WaveColumns edge : edges) {
        edge.set(j, blurred);
      }
      blurredWaves.add(blurred.inTheOpen());
    }
    strip = new SlidingStrip(inner, blurredWaves, pointings, view, reach);
    sides =
        edges.stream()
            .filter(edge -> edge.size() > 0)
            .map(edge -> new Side(edge, waves, pointings))
            .toArray(Side[]::new);
  }

  /** Makes ready to draw within {@code view}, with the canvas's first sample at an origin. */
  void moveTo(double originX, double originY, Window view) {
    strip.moveTo(originX, originY, view);
    for (Side side : sides) {
      side.moveTo(originX, originY);
    }
  }

  /** Writes a run of samples, whose first goes to {@code out[at]}. */
  void draw(int y, int fromX, int toX, float[] out, int at) {
    strip.draw(y, fromX, toX, out, at);
    for (Side side : sides) {
      side.draw(y, fromX, toX, out, at);
    }
  }

  /** What some samples of the view can show, wherever the background slides or is shaken. */
  Frame.Range range(Window samples) {
    Window shaken =
        new Window(
            samples.x() + reach.x() - view.x(),
            samples.y() + reach.y() - view.y(),
            samples.width() + reach.width() - view.width(),
            samples.height() + reach.height() - view.height());
    Frame.Range range = inner.range(new Window(0, shaken.y(), 1, shaken.height()));
    for (WaveColumns edge : edges) {
      Window part = edge.window.intersection(shaken);
      range = part.isEmpty() ? range : range.union(edge.range(part));
    }
    return range;
  }

  static boolean hasBorder(Set<SceneRefinement> refinements) {
    return !refinements.contains(SceneRefinement.NO_DARK_BORDER)
        && !refinements.contains(SceneRefinement.CONTINUOUS_VIBRATION);
  }

  /** About how much memory the sides take over clutter: two floats a wave and sample. */
  static double clutterSideMegabytes(Optics optics, Mount mount) {
    double columns = Math.min(optics.width(), 8 * optics.psfSizePx());
    double samples =
        columns
            * (optics.height() + mount.vibrationPx())
            * optics.oversampling()
            * optics.oversampling();
    return Math.ceil(samples * 2 * Float.BYTES * Wave.CLUTTER_WAVES / 1e6);
  }
}
