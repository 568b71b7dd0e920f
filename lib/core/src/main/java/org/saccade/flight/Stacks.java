package org.saccade.flight;

import java.util.List;
import java.util.stream.IntStream;
import org.saccade.base.Require;
import org.saccade.image.FloatImage;
import org.saccade.io.NumberArray;

/** Converts between lists of images and arrays of N×height×width. */
final class Stacks {
  private Stacks() {}

  static NumberArray array(List<FloatImage> images) {
    int width = images.get(0).width();
    int height = images.get(0).height();
    float[] values = new float[NumberArray.checkedSize(new long[] {images.size(), height, width})];
    for (int i = 0; i < images.size(); i++) {
      System.arraycopy(images.get(i).toArray(), 0, values, i * width * height, width * height);
    }
    return NumberArray.of(i -> values[i], images.size(), height, width);
  }

  static List<FloatImage> images(String name, NumberArray array) {
    int[] shape = array.shape();
    Require.that(shape.length == 3, name + " is " + array + ", but must be N×height×width");
    int pixels = shape[1] * shape[2];
    return IntStream.range(0, shape[0])
        .mapToObj(i -> FloatImage.of(shape[2], shape[1], pixel -> array.get(i * pixels + pixel)))
        .toList();
  }
}
