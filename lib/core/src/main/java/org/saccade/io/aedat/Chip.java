package org.saccade.io.aedat;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.saccade.events.SensorSize;

/**
 * How a camera packs a pixel into the address of an AEDAT 2 record. Both coordinates count from the
 * far side: jAER mirrors x as it decodes, and draws row 0 at the bottom.
 *
 * @param layout where the bits are
 * @param sensor the camera's size
 */
record Chip(Layout layout, SensorSize sensor) {
  static final Chip DVS128 = new Chip(Layout.DVS128, new SensorSize(128, 128));
  static final Chip DVS640 = new Chip(Layout.DVS640, new SensorSize(640, 480));
  static final Chip DAVIS240 = new Chip(Layout.DAVIS, new SensorSize(240, 180));
  static final Chip DAVIS346 = new Chip(Layout.DAVIS, new SensorSize(346, 260));
  static final Chip DAVIS640 = new Chip(Layout.DAVIS, new SensorSize(640, 480));

  enum Layout {
    DVS128(1, 7, 8, 7, 0, 0, 0x8000),
    DVS640(1, 10, 11, 10, 0, 1, 0x8000_0000),
    /** Bit 31 marks a sample of a frame or of the IMU, and bit 10 an external signal. */
    DAVIS(12, 10, 22, 9, 11, 1, 0x8000_0400);

    private final int xShift;
    private final int xMask;
    private final int yShift;
    private final int yMask;
    private final int polarityShift;
    private final int on;
    private final int otherBits;

    Layout(int xShift, int xBits, int yShift, int yBits, int polarityShift, int on, int otherBits) {
      this.xShift = xShift;
      this.xMask = (1 << xBits) - 1;
      this.yShift = yShift;
      this.yMask = (1 << yBits) - 1;
      this.polarityShift = polarityShift;
      this.on = on;
      this.otherBits = otherBits;
    }
  }

  /** The chip of a jAER class name, such as "eu.seebetter.ini.chips.davis.Davis346red". */
  static Optional<Chip> named(String className) {
    String name = className.substring(className.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return Stream.of(
            Map.entry("davis240", DAVIS240),
            Map.entry("davis346", DAVIS346),
            Map.entry("davis640", DAVIS640),
            Map.entry("dvs640", DVS640),
            Map.entry("dvs128", DVS128),
            Map.entry("tmpdiff128", DVS128))
        .filter(entry -> name.startsWith(entry.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** The class that jAER should open a DAVIS of this size with, if it has one. */
  Optional<String> className() {
    return Optional.ofNullable(
            Map.of(DAVIS240, "DAVIS240C", DAVIS346, "Davis346B", DAVIS640, "Davis640").get(this))
        .map(name -> "eu.seebetter.ini.chips.davis." + name);
  }

  boolean isEvent(int address) {
    return (address & layout.otherBits) == 0;
  }

  int x(int address) {
    return sensor.width() - 1 - ((address >>> layout.xShift) & layout.xMask);
  }

  int y(int address) {
    return sensor.height() - 1 - ((address >>> layout.yShift) & layout.yMask);
  }

  boolean isOn(int address) {
    return ((address >>> layout.polarityShift) & 1) == layout.on;
  }

  int address(int x, int y, boolean on) {
    return (sensor.width() - 1 - x) << layout.xShift
        | (sensor.height() - 1 - y) << layout.yShift
        | (on ? layout.on : 1 - layout.on) << layout.polarityShift;
  }

  /** Whether this chip could have sent {@code address}. */
  boolean explains(int address) {
    if (!isEvent(address)) {
      return layout == Layout.DAVIS || (layout == Layout.DVS128 && address >>> 16 == 0);
    }
    return sensor.contains(x(address), y(address))
        && address(x(address), y(address), isOn(address)) == address;
  }

  /** The external signal that {@code address} reports, if it reports one. */
  Optional<String> signal(int address) {
    if (isEvent(address) || address < 0) {
      return Optional.empty();
    }
    int code = layout == Layout.DAVIS ? address & 7 : 0;
    return Optional.of(code == 2 ? "falling" : code == 3 ? "rising" : "pulse");
  }

  @Override
  public String toString() {
    return "a " + sensor + " " + layout;
  }
}
