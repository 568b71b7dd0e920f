package org.saccade.media;

import org.jspecify.annotations.Nullable;
import org.saccade.base.InputException;
import org.saccade.base.Interrupts;
import org.saccade.base.Numbers;
import org.saccade.base.Warnings;
import org.saccade.image.Frame;
import org.saccade.image.FrameSource;

/** The frames of a video file or of a camera. Time 0 is the first. */
final class Video implements FrameSource {
  /** Pictures after a key frame may lean on ones before it, so a seek aims this much early. */
  private static final long SEEK_MARGIN_US = 2_000_000;

  private static final int MAX_SKIPPED = 300;

  private final Input input;
  private final boolean timed;
  private final Orientation orientation;
  private final long fileStartUs;
  private final int width;
  private final int height;

  Video(Input input, boolean timed) {
    this.input = input;
    this.timed = timed;
    try (Decoder decoder = new Decoder(input)) {
      if (!advance(decoder, Long.MIN_VALUE, "frame 0")) {
        throw new InputException(input.name() + " has no frames");
      }
      orientation = Orientation.of(decoder.stream(), decoder.picture());
      fileStartUs = decoder.timeUs();
      width = orientation.width(decoder.picture());
      height = orientation.height(decoder.picture());
    }
  }

  /**
   * Decodes the next whole picture, if there is one. Damage is refused, since what a codec paints
   * over it would fire events, unless it is a camera's or comes before {@code neededFromUs}.
   */
  private boolean advance(Decoder decoder, long neededFromUs, String name) {
    for (int skipped = 0; ; skipped++) {
      Decoder.Result result = decoder.next();
      if (result != Decoder.Result.DAMAGED) {
        return result == Decoder.Result.PICTURE;
      }
      if (skipped == MAX_SKIPPED || (!input.isCamera() && decoder.timeUs() >= neededFromUs)) {
        throw new InputException(
            input.name() + ": " + name + " is damaged or cut short; take a time range without it");
      }
    }
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public Pass open() {
    return openAt(Long.MIN_VALUE);
  }

  @Override
  public Pass openAt(long timeUs) {
    if (input.isCamera() || timeUs <= 0) {
      return new Reading(new Decoder(input), Long.MIN_VALUE, false);
    }
    long fromUs = fileStartUs + Math.min(timeUs, Long.MAX_VALUE / 2);
    boolean seeks = timeUs > SEEK_MARGIN_US && landsBefore(fromUs);
    Decoder decoder = new Decoder(input);
    return new Reading(decoder, fromUs, seeks && decoder.seek(fromUs - SEEK_MARGIN_US));
  }

  /** In a container with no index, a seek may overshoot or lose the times. */
  private boolean landsBefore(long fromUs) {
    try (Decoder trial = new Decoder(input)) {
      return trial.seek(fromUs - SEEK_MARGIN_US)
          && trial.next() == Decoder.Result.PICTURE
          && trial.timeUs() > fileStartUs
          && trial.timeUs() <= fromUs;
    }
  }

  private final class Reading implements Pass {
    private final Decoder decoder;
    private final Converter converter = new Converter(orientation);
    private final long fromUs;
    private final boolean jumped;
    private long index;
    private long startUs = fileStartUs;
    private long lastUs;
    private boolean warned;
    private boolean closed;

    Reading(Decoder decoder, long fromUs, boolean jumped) {
      this.decoder = decoder;
      this.fromUs = fromUs;
      this.jumped = jumped;
    }

    @Override
    public @Nullable Frame next() {
      while (!closed) {
        Interrupts.check();
        String name = name();
        if (!advance(decoder, fromUs, name)) {
          break;
        }
        if (index == 0 && input.isCamera()) {
          startUs = decoder.timeUs();
        }
        long timeUs = decoder.timeUs() - startUs;
        boolean wanted = index++ == 0 || !timed || isLater(timeUs, name);
        if (wanted) {
          lastUs = timeUs;
        }
        if (wanted && decoder.timeUs() >= fromUs) {
          Frame frame = converter.convert(decoder.picture(), timeUs);
          frame.requireSize(input.name() + ": " + name, width, height);
          return frame;
        }
      }
      return null;
    }

    private String name() {
      return (jumped ? "the frame" : "frame " + index)
          + (index == 0 ? "" : " after " + Numbers.text(lastUs / 1e6) + " s");
    }

    private boolean isLater(long timeUs, String name) {
      if (timeUs < lastUs && !input.isCamera()) {
        throw new InputException(
            input.name()
                + ": the time of "
                + name
                + " goes backwards, to "
                + Numbers.text(timeUs / 1e6)
                + " s; give a frame rate or timestamps in place of the video's own");
      }
      if (timeUs <= lastUs && !warned) {
        warned = true;
        Warnings.warn(
            input.name()
                + ": "
                + name
                + " is no later than the one before; all such frames are left out");
      }
      return timeUs > lastUs;
    }

    @Override
    public void close() {
      closed = true;
      converter.close();
      decoder.close();
    }
  }

  @Override
  public String toString() {
    return input.name() + ": frames of " + width + "×" + height;
  }
}
