package org.saccade.image;

import boofcv.alg.tracker.klt.ConfigKlt;
import boofcv.alg.tracker.klt.KltFeature;
import boofcv.alg.tracker.klt.KltTrackFault;
import boofcv.alg.tracker.klt.KltTracker;
import boofcv.factory.filter.derivative.FactoryDerivative;
import boofcv.factory.interpolate.FactoryInterpolation;
import boofcv.struct.image.GrayF32;

/**
 * Where each pixel of one image is in another. Patches on a grid are tracked by BoofCV's
 * Lucas-Kanade from coarse to fine, and each pixel takes most from the patches that explain it
 * best, after the dense inverse search of Kroeger et al. (2016). Images run from 0 to 255.
 */
final class Flow {
  private static final int RADIUS = 4;
  private static final int STRIDE = 4;
  private static final int SMALLEST_SIDE = 12;

  /** The grey levels that a pixel of motion must gain, so that flat and noisy parts stay still. */
  private static final float COST_OF_MOTION = 0.02f;

  final Sampler plane;
  final float[] u;
  final float[] v;
  private final float[] from;
  private final float[] to;
  private final int columns;
  private final int rows;
  private final float[] patchU;
  private final float[] patchV;
  private final float[] patchCost;

  private Flow(Sampler plane, float[] from, float[] to) {
    this.plane = plane;
    this.from = from;
    this.to = to;
    u = new float[from.length];
    v = new float[from.length];
    columns = (plane.width() - 1) / STRIDE + 2;
    rows = (plane.height() - 1) / STRIDE + 2;
    patchU = new float[columns * rows];
    patchV = new float[columns * rows];
    patchCost = new float[columns * rows];
  }

  /** No motion anywhere. */
  static Flow still(Sampler plane, float[] from, float[] to) {
    return new Flow(plane, from, to);
  }

  static Flow of(Sampler plane, float[] from, float[] to) {
    Flow flow = new Flow(plane, from, to);
    if (Math.min(plane.width(), plane.height()) >= SMALLEST_SIDE) {
      flow.track(flow.coarser());
      flow.densify();
    }
    return flow;
  }

  private Flow coarser() {
    Sampler half = new Sampler(plane.width() / 2, plane.height() / 2);
    Resizer resizer = new Resizer(plane.width(), plane.height(), half.width(), half.height());
    float[] smallFrom = new float[half.width() * half.height()];
    float[] smallTo = new float[smallFrom.length];
    resizer.smooth(from, smallFrom);
    resizer.smooth(to, smallTo);
    return of(half, smallFrom, smallTo);
  }

  /** Two sweeps, in opposite directions, in which a patch may take over a neighbour's motion. */
  private void track(Flow coarse) {
    Tracker tracker = new Tracker();
    int patches = patchU.length;
    for (int patch = 0; patch < patches; patch++) {
      int at = coarse.plane.index(x(patch) / 2f, y(patch) / 2f);
      patchCost[patch] = Float.POSITIVE_INFINITY;
      offer(patch, 2 * coarse.u[at], 2 * coarse.v[at]);
      offer(patch, 0, 0);
      offerMotionOf(patch, patch - 1);
      offerMotionOf(patch, patch - columns);
      tracker.refine(patch);
    }
    for (int patch = patches - 1; patch >= 0; patch--) {
      float before = patchCost[patch];
      offerMotionOf(patch, patch + 1);
      offerMotionOf(patch, patch + columns);
      if (patchCost[patch] < before) {
        tracker.refine(patch);
      }
    }
  }

  private int x(int patch) {
    return Math.min(plane.width() - 1, patch % columns * STRIDE);
  }

  private int y(int patch) {
    return Math.min(plane.height() - 1, patch / columns * STRIDE);
  }

  private void offerMotionOf(int patch, int neighbour) {
    if (neighbour >= 0
        && neighbour < patchU.length
        && Math.abs(patchU[neighbour] - patchU[patch]) + Math.abs(patchV[neighbour] - patchV[patch])
            > 0.25f) {
      offer(patch, patchU[neighbour], patchV[neighbour]);
    }
  }

  /** Gives a patch this motion if it fits better than the one it has. */
  private void offer(int patch, float dx, float dy) {
    int left = Math.max(0, x(patch) - RADIUS);
    int right = Math.min(plane.width() - 1, x(patch) + RADIUS);
    int bottom = Math.min(plane.height() - 1, y(patch) + RADIUS);
    float sum = 0;
    int count = 0;
    for (int y = Math.max(0, y(patch) - RADIUS); y <= bottom; y++) {
      for (int x = left + (y & 1); x <= right; x += 2) {
        sum += Math.abs(from[y * plane.width() + x] - plane.linear(to, x + dx, y + dy));
        count++;
      }
    }
    float cost = sum / count + COST_OF_MOTION * (Math.abs(dx) + Math.abs(dy));
    if (cost < patchCost[patch]) {
      patchCost[patch] = cost;
      patchU[patch] = dx;
      patchV[patch] = dy;
    }
  }

  private void densify() {
    for (int y = 0, i = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++, i++) {
        float total = 0;
        for (int corner = 0; corner < 4; corner++) {
          int patch = (y / STRIDE + corner / 2) * columns + x / STRIDE + corner % 2;
          float misfit =
              1
                  + patchCost[patch]
                  + Math.abs(from[i] - plane.linear(to, x + patchU[patch], y + patchV[patch]));
          float weight = 1 / (misfit * misfit * misfit);
          u[i] += weight * patchU[patch];
          v[i] += weight * patchV[patch];
          total += weight;
        }
        u[i] /= total;
        v[i] /= total;
      }
    }
  }

  /** By how many grey levels each pixel differs from where it goes, averaged over 3×3. */
  float[] misfit() {
    float[] single = new float[u.length];
    for (int y = 0, i = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++, i++) {
        single[i] = Math.abs(from[i] - plane.linear(to, x + u[i], y + v[i]));
      }
    }
    float[] mean = new float[u.length];
    for (int y = 0, i = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++, i++) {
        for (int k = 0; k < 9; k++) {
          mean[i] += single[plane.index(x + k % 3 - 1, y + k / 3 - 1)] / 9;
        }
      }
    }
    return mean;
  }

  /** Moves patches to their best fit, within a fraction of a pixel. */
  private final class Tracker {
    private final KltTracker<GrayF32, GrayF32> source = tracker(from);
    private final KltTracker<GrayF32, GrayF32> target = tracker(to);
    private final KltFeature feature = new KltFeature(RADIUS);

    private KltTracker<GrayF32, GrayF32> tracker(float[] values) {
      GrayF32 image = new GrayF32(plane.width(), plane.height());
      System.arraycopy(values, 0, image.data, 0, values.length);
      GrayF32 alongX = image.createSameShape();
      GrayF32 alongY = image.createSameShape();
      FactoryDerivative.three(GrayF32.class, GrayF32.class).process(image, alongX, alongY);
      ConfigKlt config = new ConfigKlt();
      config.maxIterations = 8;
      config.maxPerPixelError = 255;
      KltTracker<GrayF32, GrayF32> tracker =
          new KltTracker<>(
              FactoryInterpolation.bilinearRectangle(GrayF32.class),
              FactoryInterpolation.bilinearRectangle(GrayF32.class),
              config);
      tracker.setImage(image, alongX, alongY);
      return tracker;
    }

    void refine(int patch) {
      feature.setPosition(x(patch), y(patch));
      if (source.setDescription(feature)) {
        feature.setPosition(x(patch) + patchU[patch], y(patch) + patchV[patch]);
        if (target.track(feature) == KltTrackFault.SUCCESS) {
          offer(patch, feature.x - x(patch), feature.y - y(patch));
        }
      }
    }
  }
}
