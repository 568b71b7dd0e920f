package org.saccade.bench;

import java.util.List;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.saccade.metrics.Analysis;
import org.saccade.metrics.Convention;
import org.saccade.metrics.Detection;
import org.saccade.metrics.Estimate;
import org.saccade.metrics.Observation;
import org.saccade.study.Config;
import org.saccade.study.Run;
import tech.tablesaw.api.Table;

/** The metrics of one run in memory, on one thread. The row {@code events} is events a second. */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class DetectionBenchmark {
  /** The length of the run, to show that time is linear in the events. */
  @Param({"0.5", "2"})
  public double seconds;

  private List<Observation> epochs;
  private int size;

  /** Counts the events measured. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Counter {
    /** The count. */
    public long events;
  }

  /** Simulates a pan across lines, which makes some 5 million events a second. */
  @Setup
  public void simulate() {
    Run run =
        Run.of(
            Config.defaults()
                .with("t_end", seconds)
                .with("height", 256)
                .with("BG_type", "lines")
                .with("S_freq", 0.4)
                .with("BG_brightness", 750));
    size = run.events().size();
    epochs = List.of(run.observation());
  }

  /** The detection rate in the corrected convention. */
  @Benchmark
  public Estimate corrected(Counter counter) {
    counter.events += size;
    return Detection.of(epochs, Convention.CORRECTED, Detection.DEFAULT_SHIFT_PX).rateHz();
  }

  /** The detection rate in the published convention. */
  @Benchmark
  public Estimate published(Counter counter) {
    counter.events += size;
    return Detection.of(epochs, Convention.PUBLISHED, Detection.DEFAULT_SHIFT_PX).rateHz();
  }

  /** Every metric. */
  @Benchmark
  public Table all(Counter counter) {
    counter.events += size;
    return Analysis.DEFAULT.table(epochs);
  }
}
