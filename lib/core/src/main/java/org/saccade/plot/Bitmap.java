package org.saccade.plot;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** A finished image as a figure, so that it can stand in a grid or an animation. */
final class Bitmap extends Figure {
  private final BufferedImage image;

  Bitmap(BufferedImage image) {
    this.image = image;
  }

  @Override
  Panel layOut(double shrink) {
    return new Panel() {
      @Override
      public Size size() {
        return new Size(image.getWidth() * shrink, image.getHeight() * shrink, 0, 0, 0, 0);
      }

      @Override
      public void draw(Canvas canvas, Rectangle2D box) {
        canvas.image(image, box);
      }

      @Override
      public boolean interactive() {
        return false;
      }

      @Override
      public void describe(Plotly plotly, Rectangle2D box) {
        throw new IllegalStateException("a bitmap is never interactive");
      }
    };
  }

  @Override
  public String toString() {
    return image.getWidth() + "×" + image.getHeight() + " picture";
  }
}
