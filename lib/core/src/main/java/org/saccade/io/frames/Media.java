package org.saccade.io.frames;

import java.awt.image.BufferedImage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.saccade.base.Modules;
import org.saccade.image.Frame;
import org.saccade.image.FrameSource;

/** What needs native code. {@code lib/media} provides it. */
public interface Media {
  /** The provider, which is built and loaded when it is first asked for. */
  static Media get() {
    return Modules.provider(Media.class, "media");
  }

  /**
   * A video file, upright, at its own times from its start. If they are not {@code timed}, frames
   * come whatever the file says of their times, for the caller to give them others.
   */
  FrameSource video(Path file, boolean timed);

  /** A camera, through one of FFmpeg's input drivers, at a rate if one is asked for. */
  FrameSource camera(String driver, String device, OptionalDouble fps);

  /** An OpenEXR image, with its channel Z as depth. */
  Frame exr(Path file);

  /** Starts an MP4 file of about {@code fps} frames a second, whatever its name ends in. */
  Encoder mp4(Path file, double fps);

  /** A film being written. It is whole once it is closed. */
  interface Encoder extends Closeable {
    /** Adds a picture, of the same size as the first and later than the last. */
    void add(BufferedImage picture, long timeUs) throws IOException;
  }
}
