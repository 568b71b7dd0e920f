package org.saccade.study;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.saccade.events.Label;
import org.saccade.image.Frame;
import org.saccade.image.FrameSource;
import org.saccade.sensor.EventSink;
import org.saccade.sensor.Photoreceptor;
import org.saccade.sensor.PhysicalPixel;
import org.saccade.sensor.PixelArray;

/**
 * Labels by cause. An event is the target's if, since the pixel's last event, the target's light
 * has changed, and the background has not moved the pixel further in the event's direction. Noise
 * stays noise. The target's part is found by drawing each frame again without it.
 */
final class CauseLabels implements PixelArray {
  private static final double FADED = 1e-9;

  private final PixelArray pixels;
  private final Photoreceptor receptor;
  private final FrameSource.Pass backgrounds;

  /** What the target adds to each pixel's voltage, lagging as the voltage does. */
  private final double[] share;

  private final boolean[] rowHasShare;
  private final double[] shareAtEvent;
  private final float[] backgroundAtEvent;
  private long lastUs;

  CauseLabels(PhysicalPixel model, Frame first, FrameSource.Pass backgrounds) {
    this.backgrounds = backgrounds;
    pixels = model.start(first);
    receptor = model.photoreceptor();
    backgroundAtEvent = nextBackground().clone();
    share = new double[backgroundAtEvent.length];
    rowHasShare = new boolean[first.height()];
    follow(first, backgroundAtEvent, Double.POSITIVE_INFINITY);
    shareAtEvent = share.clone();
    lastUs = first.timeUs();
  }

  private float[] nextBackground() {
    return Objects.requireNonNull(backgrounds.next()).pixels();
  }

  @Override
  public void advance(Frame frame, EventSink events) {
    float[] background = nextBackground();
    follow(frame, background, 1e-6 * (double) (frame.timeUs() - lastUs));
    lastUs = frame.timeUs();
    IntStream.Builder fired = IntStream.builder();
    pixels.advance(
        frame,
        (timeUs, x, y, on, label) -> {
          int pixel = y * frame.width() + x;
          double sign = on ? 1 : -1;
          double byTarget = sign * (share[pixel] - shareAtEvent[pixel]);
          boolean caused =
              label != Label.NOISE
                  && byTarget != 0
                  && Math.max(0, byTarget)
                      >= sign * logRatio(background[pixel], backgroundAtEvent[pixel]);
          events.add(timeUs, x, y, on, caused ? Label.TARGET : label);
          fired.add(pixel);
        });
    fired
        .build()
        .forEach(
            pixel -> {
              shareAtEvent[pixel] = share[pixel];
              backgroundAtEvent[pixel] = background[pixel];
            });
  }

  private void follow(Frame frame, float[] background, double stepS) {
    float[] flux = frame.pixels();
    for (int y = 0; y < frame.height(); y++) {
      int from = y * frame.width();
      int to = from + frame.width();
      if (!rowHasShare[y] && Arrays.equals(flux, from, to, background, from, to)) {
        continue;
      }
      rowHasShare[y] = false;
      for (int pixel = from; pixel < to; pixel++) {
        if (share[pixel] != 0 || flux[pixel] != background[pixel]) {
          double goal = logRatio(flux[pixel], background[pixel]);
          double lag =
              (share[pixel] - goal)
                  * Math.exp(-stepS / receptor.timeConstantS(receptor.currentA(flux[pixel])));
          share[pixel] = Math.abs(lag) < FADED ? goal : goal + lag;
          rowHasShare[y] = true;
        }
      }
    }
  }

  private double logRatio(float flux, float otherFlux) {
    return Math.log(receptor.currentA(flux) / receptor.currentA(otherFlux));
  }
}
