package org.saccade.study;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saccade.base.InputException;
import org.saccade.base.Numbers;
import org.saccade.geometry.TargetTrack;
import org.saccade.metrics.Grating;
import org.saccade.scene.Background;
import org.saccade.scene.Mount;
import org.saccade.scene.Optics;
import org.saccade.scene.Scene;
import org.saccade.scene.SceneRefinement;
import org.saccade.scene.Target;
import org.saccade.sensor.Arbiter;
import org.saccade.sensor.Noise;
import org.saccade.sensor.Photoreceptor;
import org.saccade.sensor.PhysicalPixel;
import org.saccade.sensor.Thresholds;

/**
 * The scene and sensor that a config with no scan describes. Making one checks the whole config.
 */
final class Setup {
  /** Beyond this a double no longer holds a position to a small part of a sample. */
  private static final double MAX_OFFSET_PX = 1e11;

  /** A step's events are sorted together, in memory. */
  private static final long MAX_NOISE_A_STEP = 4_000_000;

  private final Config config;
  private final Scene scene;

  Setup(Config config) {
    this.config = config;
    config.scanned().forEach(config::word);
    checkTogether();
    try {
      scene = buildScene();
    } catch (InputException e) {
      throw Setting.fault(config.source(), String.valueOf(e.getMessage()));
    }
    for (Key key :
        List.of(
            Key.BG_CONST, Key.BG_BRIGHTNESS, Key.TARGET_BRIGHTNESS, Key.TARGET_BRIGHTNESS_MIN)) {
      double most = Scene.MAX_FLUX / scene.fluxPerUnit();
      check(number(key) <= most, key, "at most " + Numbers.text(most, 2) + " with this lens");
    }
  }

  private void checkTogether() {
    double tEnd = number(Key.T_END);
    check(number(Key.DT) <= tEnd, Key.DT, "at most t_end, which is " + Numbers.text(tEnd));
    check(
        tEnd / number(Key.DT) <= Scene.MAX_STEPS,
        Key.T_END,
        "at most "
            + Numbers.text(Scene.MAX_STEPS * number(Key.DT), 6)
            + " at this dt, since a run has at most "
            + Numbers.count(Scene.MAX_STEPS)
            + " steps");
    double m = number(Key.MULTIPLIER);
    check(
        number(Key.PSF_SIZE) * m <= Optics.MAX_PSF_SAMPLES,
        Key.PSF_SIZE,
        "at most " + Optics.MAX_PSF_SAMPLES + " divided by multiplier");
    double margin = number(Key.PSF_SIZE) + 2 * number(Key.JITTER_AMP);
    double samples =
        Math.floor(number(Key.WIDTH) + margin) * Math.floor(number(Key.HEIGHT) + margin) * m * m;
    check(
        samples <= Scene.MAX_SAMPLES,
        m > 1 ? Key.MULTIPLIER : Key.WIDTH,
        "lower: width and height, with margins for PSF_size and Jitter_amp, give "
            + Numbers.count((long) samples)
            + " samples at this multiplier, and the limit is "
            + Numbers.count(Scene.MAX_SAMPLES));
    check(
        !config.word(Key.TRACKING_MODE).equals("leaps") || number(Key.LEAP_TIME) > 0,
        Key.LEAP_TIME,
        "above 0 when tracking_mode is leaps");
    check(
        !config.word(Key.TARGET_TYPE).equals("g_flash") || number(Key.T_CONSTANT) > 0,
        Key.T_CONSTANT,
        "above 0 when target_type is g_flash");
    Map<Key, Double> noiseHz =
        new EnumMap<>(
            Map.of(
                Key.NOISE_RATE_ON,
                number(Key.NOISE_RATE_ON),
                Key.NOISE_RATE_OFF,
                number(Key.NOISE_RATE_OFF),
                Key.LEAK_RATE,
                number(Key.LEAK_RATE),
                Key.HOT_PIXEL_RATE,
                number(Key.HOT_PIXEL_RATE) * number(Key.HOT_PIXEL_FRACTION)));
    noiseHz.forEach(
        (key, hz) ->
            check(
                hz * number(Key.WIDTH) * number(Key.HEIGHT) * number(Key.DT) <= MAX_NOISE_A_STEP,
                key,
                "low enough, for this dt, to give at most "
                    + Numbers.count(MAX_NOISE_A_STEP)
                    + " events a step"));
    double pxPerRad = number(Key.FOCAL_LENGTH) / number(Key.PIXEL_PITCH);
    Map.of(
            Key.I_AZIMUTH,
            1.0,
            Key.I_ELEVATION,
            1.0,
            Key.LOS_SPEED,
            tEnd,
            Key.LOS_ACC,
            tEnd * tEnd,
            Key.T_VELOCITY,
            tEnd / number(Key.T_DISTANCE),
            Key.TARGET_RADIUS,
            1 / number(Key.T_DISTANCE))
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            reach ->
                check(
                    Math.abs(number(reach.getKey())) * reach.getValue() * pxPerRad <= MAX_OFFSET_PX,
                    reach.getKey(),
                    "small enough to span at most 1e11 pixels in a run"));
  }

  private void check(boolean holds, Key key, String allowed) {
    if (!holds) {
      throw config.fault(key, key + " is " + config.word(key) + "; it must be " + allowed);
    }
  }

  private Scene buildScene() {
    return new Scene(
        number(Key.T_END),
        number(Key.DT),
        config.flag(Key.LUX_FLAG)
            ? Scene.PHOTONS_PER_LUX
            : Scene.photonsPerWatt(number(Key.WAVELENGTH)),
        new Optics(
            (int) number(Key.WIDTH),
            (int) number(Key.HEIGHT),
            number(Key.PIXEL_PITCH),
            number(Key.FOCAL_LENGTH),
            number(Key.FNUM),
            number(Key.PSF_SIZE),
            (int) number(Key.MULTIPLIER)),
        new Target(
            config.choice(Key.TARGET_TYPE, Target.Type.class),
            number(Key.TARGET_RADIUS),
            number(Key.T_DISTANCE),
            number(Key.T_VELOCITY),
            number(Key.T_AZIMUTH),
            number(Key.T_ELEVATION),
            number(Key.TARGET_BRIGHTNESS),
            number(Key.TARGET_BRIGHTNESS_MIN),
            number(Key.MOD_FREQ),
            number(Key.MOD_DUTY_CYCLE),
            number(Key.T_INIT),
            number(Key.T_CONSTANT),
            config.flag(Key.OBSTRUCT)),
        new Background(
            config.choice(Key.BG_TYPE, Background.Type.class),
            number(Key.BG_CONST),
            number(Key.BG_BRIGHTNESS),
            number(Key.BG_DISTANCE),
            number(Key.S_FREQ),
            number(Key.S_DIR)),
        new Mount(
            number(Key.I_AZIMUTH),
            number(Key.I_ELEVATION),
            number(Key.LOS_SPEED),
            config.choice(Key.TRACKING_MODE, Mount.Tracking.class),
            number(Key.LOS_ACC),
            number(Key.LEAP_TIME),
            number(Key.LEAP_DUTY),
            number(Key.JITTER_AMP),
            number(Key.JITTER_SPEED)),
        Arrays.stream(SceneRefinement.values()).filter(this::asksFor).collect(Collectors.toSet()));
  }

  private boolean asksFor(SceneRefinement refinement) {
    return refinement == SceneRefinement.NO_DARK_BORDER
        ? !config.flag(Key.DARK_BORDER)
        : config.flag(Key.valueOf(refinement.name()));
  }

  Scene scene() {
    return scene;
  }

  /** What is allowed, but unlikely to be meant. */
  Stream<String> doubts() {
    Stream.Builder<String> doubts = Stream.builder();
    if (scene.targetVanishes()) {
      doubts.add(
          config.placeOf(Key.TARGET_RADIUS)
              + ": the target is smaller than a sample, and is not drawn; raise multiplier, or set"
              + " subpixel_target = True");
    }
    if (config.word(Key.TARGET_TYPE).matches("blinking_spot|modulated_spot")) {
      aliasing(Key.MOD_FREQ).ifPresent(doubts);
    }
    if (number(Key.JITTER_AMP) > 0) {
      aliasing(Key.JITTER_SPEED).ifPresent(doubts);
    }
    return doubts.build();
  }

  private Optional<String> aliasing(Key frequency) {
    double highestHz = 0.5 / number(Key.DT);
    return number(frequency) <= highestHz
        ? Optional.empty()
        : Optional.of(
            "%s: %s is above %s Hz, half the rate of steps, so it shows as a lower frequency; lower dt"
                .formatted(config.placeOf(frequency), frequency, Numbers.text(highestHz, 3)));
  }

  PhysicalPixel pixel(long seed) {
    return pixel(config, seed);
  }

  static PhysicalPixel pixel(Config config, long seed) {
    return new PhysicalPixel(
        new Photoreceptor(
            config.number(Key.PIXEL_PITCH),
            config.number(Key.FILL_FACTOR),
            config.number(Key.QE),
            config.number(Key.I_DARK),
            config.number(Key.TAU_DARK),
            config.number(Key.TAU_SF)),
        new Thresholds(
            config.number(Key.DIFF_ON),
            config.number(Key.DIFF_OFF),
            config.number(Key.THRESHOLD_NOISE),
            config.number(Key.LATENCY),
            config.number(Key.LATENCY_JITTER),
            config.number(Key.REFR)),
        new Noise(
            config.number(Key.NOISE_RATE_ON),
            config.number(Key.NOISE_RATE_OFF),
            config.flag(Key.POISSON_NOISE),
            config.number(Key.NOISE_RATE_SPREAD),
            NoiseHistogram.bins(config.word(Key.NOISE_HISTOGRAM)),
            config.number(Key.LEAK_RATE),
            config.number(Key.HOT_PIXEL_FRACTION),
            config.number(Key.HOT_PIXEL_RATE)),
        config.flag(Key.INTERPOLATE_LIGHT),
        config.flag(Key.DELAY_CUT),
        seed);
  }

  Arbiter arbiter() {
    return arbiter(config);
  }

  static Arbiter arbiter(Config config) {
    return new Arbiter(
        config.choice(Key.ARBITER, Arbiter.Kind.class), config.number(Key.ARBITER_RATE));
  }

  int maskMemorySteps() {
    return (int)
        Math.max(
            1,
            Math.min(TargetTrack.MAX_RECORDS, Math.rint(number(Key.TAU_SF) / number(Key.DT) / 4)));
  }

  /**
   * The original first shows its sensor the first frame for whole steps. Settled pixels then make
   * only noise, whose phases are uniform anyway, so all that is left of it is this offset.
   */
  long warmUpUs() {
    return Math.round(Math.ceil(number(Key.WARM_UP) / number(Key.DT)) * number(Key.DT) * 1e6);
  }

  /** The background, if it is lines. */
  Optional<Grating> grating() {
    boolean lines =
        scene.background().type() == Background.Type.LINES && scene.lineCyclesPerPx() > 0;
    return lines
        ? Optional.of(
            new Grating(
                scene.lineCyclesPerPx(),
                scene.background().directionDeg(),
                scene.backgroundMotion()))
        : Optional.empty();
  }

  private double number(Key key) {
    return config.number(key);
  }
}
