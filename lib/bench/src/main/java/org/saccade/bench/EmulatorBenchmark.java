package org.saccade.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.saccade.Saccade;
import org.saccade.base.Require;
import org.saccade.image.Frame;
import org.saccade.image.FrameSource;
import org.saccade.sensor.Emulator;

/** Frames a second through each model, at 1280×720, from memory to events in time order. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@OperationsPerInvocation(EmulatorBenchmark.FRAMES)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-Xms2g", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"})
public class EmulatorBenchmark {
  static final int FRAMES = 161;

  /** A video or a folder of images, of which the first frames are taken; else the sample clip. */
  @Param("sample")
  public String input;

  @Param({"ideal", "v2e-noiseless", "v2e-noisy", "difference", "pydvs", "airsim", "physical"})
  public String model;

  private FrameSource frames;
  private Emulator emulator;

  @Setup
  public void load() {
    FrameSource source =
        input.equals("sample")
            ? Saccade.sampleClip(Saccade.seconds(1), 500)
            : Saccade.frames(Path.of(input));
    List<Frame> kept = new ArrayList<>();
    try (FrameSource.Pass pass = source.resize(1280, 720).open()) {
      for (Frame frame = pass.next(); frame != null && kept.size() < FRAMES; frame = pass.next()) {
        kept.add(Frame.of(frame.timeUs(), frame.toImage()));
      }
    }
    Require.that(kept.size() == FRAMES, input + " has fewer than " + FRAMES + " frames");
    frames = FrameSource.of(kept);
    emulator =
        switch (model) {
          case "v2e-noiseless" ->
              Saccade.model("v2e").with(Map.of("threshold_sigma", "0", "leak_hz", "0"));
          case "v2e-noisy" ->
              Saccade.model("v2e")
                  .with(Map.of("threshold_sigma", "0.05", "cutoff_hz", "30", "shot_noise_hz", "5"));
          default -> Saccade.model(model);
        };
  }

  @Benchmark
  public long emulate() {
    return emulator.watch(frames).count();
  }
}
