package org.saccade.study;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.saccade.metrics.Analysis;
import org.saccade.metrics.Grating;

/** One scan point's work, whole in itself, so that it can be sent to another machine. */
public final class PointTask implements Serializable {
  private static final long serialVersionUID = 1;

  private final String ini;
  private final Seeding seeding;
  private final int epochs;
  private final Analysis analysis;

  PointTask(Config point, Seeding seeding, int epochs, Analysis analysis) {
    this.ini = point.toIni();
    this.seeding = seeding;
    this.epochs = epochs;
    this.analysis = analysis;
  }

  /** Simulates and reduces the point's runs, on the calling thread. */
  public PointMetrics compute() {
    Config point = Config.parse("point", ini);
    Grating grating = new Setup(point).grating().orElse(null);
    return PointMetrics.of(
        analysis,
        IntStream.range(0, epochs)
            .mapToObj(
                i ->
                    analysis.reduce(
                        new Run(point, seeding, i + 1).observation(), i, grating, chunk -> {}))
            .toList());
  }
}
