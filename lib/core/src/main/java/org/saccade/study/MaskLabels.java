package org.saccade.study;

import org.saccade.events.Label;
import org.saccade.geometry.MaskCursor;
import org.saccade.geometry.TargetTrack;
import org.saccade.image.Frame;
import org.saccade.sensor.EventSink;
import org.saccade.sensor.PixelArray;
import org.saccade.sensor.PixelModel;

/** The published labels: any event inside the mask of its step is the target's, noise too. */
final class MaskLabels implements PixelArray {
  private final PixelArray pixels;
  private final MaskCursor mask;
  private int step;

  MaskLabels(PixelModel model, Frame first, TargetTrack track) {
    pixels = model.start(first);
    mask = track.masks(first.width(), first.height());
  }

  @Override
  public void advance(Frame frame, EventSink events) {
    mask.moveTo(++step);
    int width = frame.width();
    pixels.advance(
        frame,
        (timeUs, x, y, on, label) ->
            events.add(timeUs, x, y, on, mask.holds(y * width + x) ? Label.TARGET : label));
  }
}
