// Makes drift.npz. From the checkout: ./saccade shell data/recordings/drift.jsh
//
// For half a second, a bright ring, square and triangle drift across a 160×120 sensor at
// (60, −24) px/s. Their events are labelled TARGET. A lamp that flickers at 100 Hz is BACKGROUND.
// Every pixel gives 2 Hz of NOISE, and six hot pixels give 500 Hz more. Time counts from 1970.

import org.saccade.base.Seeds;

var sensor = new SensorSize(160, 120);
var events = Events.builder(sensor, true);
long[] draws = {0};

double uniform() {
  return Seeds.uniform(1, draws[0]++);
}

void add(double seconds, int x, int y, boolean on, Label label) {
  events.add(1_767_225_600_000_000L + Math.round(seconds * 1e6), x, y, on, label);
}

void addNoise(int x, int y, double rateHz) {
  for (double t = -Math.log(uniform()) / rateHz; t < 0.5; t -= Math.log(uniform()) / rateHz) {
    add(t, x, y, uniform() < 0.5, Label.NOISE);
  }
}

// How far a point is inside the nearest shape at the start, in pixels.
double depth(double x, double y) {
  double ring = 5 - Math.abs(Math.hypot(x - 30, y - 48) - 15);
  double square = 14 - Math.max(Math.abs(0.8 * (x - 98) + 0.6 * (y - 68)), Math.abs(0.8 * (y - 68) - 0.6 * (x - 98)));
  double triangle = Math.min(112 - y - 0.13 * (x - 48), 0.5 * (y - 82) - 0.87 * Math.abs(x - 48));
  return Math.max(ring, Math.max(square, triangle));
}

for (int y = 0; y < sensor.height(); y++) {
  for (int x = 0; x < sensor.width(); x++) {
    boolean lamp = Math.hypot(x - 148, y - 10) < 3;
    long level = 0;
    for (int step = 0; step <= 2000; step++) {
      double t = step * 0.00025;
      // Log brightness, in thresholds. An edge is three thresholds high and a pixel wide.
      double edge = 3 * Math.max(0, Math.min(1, depth(x - 60 * t, y + 24 * t)));
      long now = Math.round(lamp ? 0.9 * Math.sin(2 * Math.PI * 100 * t) : edge);
      if (step > 0 && now != level) {
        add(t - 0.00025 * uniform(), x, y, now > level, lamp ? Label.BACKGROUND : Label.TARGET);
      }
      level = now;
    }
    addNoise(x, y, 2);
  }
}
for (int i = 0; i < 6; i++) {
  addNoise((int) (160 * uniform()), (int) (120 * uniform()), 500);
}
write(events.build(), "data/recordings/drift.npz");
/exit
