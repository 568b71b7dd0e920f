package org.saccade.io.frames;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.saccade.base.InputException;
import org.saccade.image.Frame;
import org.saccade.image.FrameSource;

/** Image files with a time each. */
final class ImageSequence implements FrameSource {
  private final Path folder;
  private final List<Path> files;
  private final long[] timesUs;
  private final int width;
  private final int height;

  ImageSequence(Path folder, List<Path> files, long[] timesUs) {
    this.folder = folder;
    this.files = files;
    this.timesUs = timesUs;
    Frame first = ImageFiles.read(files.get(0));
    width = first.width();
    height = first.height();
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
  public OptionalLong frameCount() {
    return OptionalLong.of(files.size());
  }

  @Override
  public Optional<Path> fileAt(long timeUs) {
    int index = Arrays.binarySearch(timesUs, timeUs);
    return index < 0 ? Optional.empty() : Optional.of(files.get(index));
  }

  @Override
  public Pass open() {
    return openAt(Long.MIN_VALUE);
  }

  @Override
  public Pass openAt(long timeUs) {
    PrimitiveIterator.OfInt rest =
        IntStream.range(0, files.size()).filter(i -> timesUs[i] >= timeUs).iterator();
    return () -> rest.hasNext() ? read(rest.nextInt()) : null;
  }

  private Frame read(int index) {
    Frame frame = ImageFiles.read(files.get(index));
    // The stray one may well be the first, so both are named.
    if (frame.width() != width || frame.height() != height) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s is %d×%d, but the first image, %s, is %d×%d; keep only images of one size in the"
                  + " folder",
              files.get(index),
              frame.width(),
              frame.height(),
              files.get(0).getFileName(),
              width,
              height));
    }
    return frame.withTime(timesUs[index]);
  }

  @Override
  public String toString() {
    return folder + ": " + files.size() + " frames of " + width + "×" + height;
  }
}
