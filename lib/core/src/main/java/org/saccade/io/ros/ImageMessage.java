package org.saccade.io.ros;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saccade.base.InputException;
import org.saccade.base.Require;
import org.saccade.image.FloatImage;
import org.saccade.io.Faults;

/** A sensor_msgs/Image, with one value a pixel: colour becomes its luma (ITU-R BT.601). */
record ImageMessage(long timeUs, String encoding, FloatImage image) {
  private static final Pattern COLOUR = Pattern.compile("(rgb|bgr)(a?)(8|16)");
  private static final List<String> DEPTH = List.of("16UC1", "mono16", "32FC1", "64FC1");

  private enum Sample {
    U8(1, "mono8|8UC1|bayer_[rgb]{4}8"),
    U16(2, "mono16|16UC1|bayer_[rgb]{4}16"),
    F32(4, "32FC1"),
    F64(8, "64FC1");

    final int bytes;
    final String encodings;

    Sample(int bytes, String encodings) {
      this.bytes = bytes;
      this.encodings = encodings;
    }

    static Optional<Sample> of(String encoding) {
      Matcher colour = COLOUR.matcher(encoding);
      String grey = colour.matches() ? "mono" + colour.group(3) : encoding;
      return Arrays.stream(values()).filter(sample -> grey.matches(sample.encodings)).findFirst();
    }

    double get(ByteBuffer data, int at) {
      return switch (this) {
        case U8 -> data.get(at) & 0xFF;
        case U16 -> data.getChar(at);
        case F32 -> data.getFloat(at);
        case F64 -> data.getDouble(at);
      };
    }
  }

  static boolean isEightBit(Message message) {
    return Sample.of(encodingOf(message)).equals(Optional.of(Sample.U8));
  }

  static boolean mayBeDepth(Message message) {
    return DEPTH.contains(encodingOf(message));
  }

  private static String encodingOf(Message message) {
    Wire fields = message.fields();
    fields.header();
    fields.u32();
    fields.u32();
    return fields.string();
  }

  static ImageMessage decode(Message message) {
    Wire fields = message.fields();
    long timeUs = message.stampUs(fields);
    long height = fields.u32();
    long width = fields.u32();
    String encoding = fields.string();
    ByteOrder order = fields.u8() == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    long step = fields.u32();
    ByteBuffer data = fields.blob().order(order);
    Sample sample =
        Sample.of(encoding)
            .orElseThrow(
                () ->
                    fields.fault(
                        "has the image encoding "
                            + Faults.quote(encoding)
                            + ", which is not mono, rgb, bgr, bayer, 8UC1, 16UC1, 32FC1 or 64FC1"));
    boolean colour = COLOUR.matcher(encoding).matches();
    int pixelBytes = sample.bytes * (!colour ? 1 : encoding.contains("a") ? 4 : 3);
    if (width < 1 || height < 1 || step < width * pixelBytes || height > data.remaining() / step) {
      throw fields.fault("is damaged: its data is not an image of " + width + "×" + height);
    }
    int columns = (int) width;
    int red = encoding.startsWith("bgr") ? 2 * sample.bytes : 0;
    IntToDoubleFunction valueAt =
        pixel -> {
          int at = pixel / columns * (int) step + pixel % columns * pixelBytes;
          return !colour
              ? sample.get(data, at)
              : 0.299 * sample.get(data, at + red)
                  + 0.587 * sample.get(data, at + sample.bytes)
                  + 0.114 * sample.get(data, at + 2 * sample.bytes - red);
        };
    return new ImageMessage(timeUs, encoding, FloatImage.of(columns, (int) height, valueAt));
  }

  /** The image as depth in metres, NaN where there is none. 16-bit depth is in millimetres. */
  FloatImage depthM() {
    Sample sample = Sample.of(encoding).orElseThrow();
    Require.that(
        DEPTH.contains(encoding),
        "the images are " + encoding + ", and depth is 16UC1, mono16, 32FC1 or 64FC1");
    double perMetre = sample == Sample.U16 ? 1000 : 1;
    return image.map(depth -> depth > 0 && Double.isFinite(depth) ? depth / perMetre : Double.NaN);
  }

  ByteBuffer encode(WireWriter header) {
    Require.that(
        List.of("mono8", "mono16", "16UC1", "32FC1").contains(encoding),
        "an image is written as mono8, mono16, 16UC1 or 32FC1, not as " + Faults.quote(encoding));
    Sample sample = Sample.of(encoding).orElseThrow();
    float[] values = image.toArray();
    header.u32(image.height()).u32(image.width()).string(encoding).u8(0);
    header.u32((long) image.width() * sample.bytes).u32((long) values.length * sample.bytes);
    for (float value : values) {
      switch (sample) {
        case U8 -> header.u8(whole(value, 0xFF));
        case U16 -> header.u16(Float.isNaN(value) ? 0 : whole(value, 0xFFFF));
        default -> header.u32(Float.floatToIntBits(value));
      }
    }
    return header.data();
  }

  private int whole(float value, int max) {
    if (!(value >= -0.5 && value < max + 0.5)) {
      throw new InputException(encoding + " holds values from 0 to " + max + ", not " + value);
    }
    return Math.round(value);
  }
}
