package org.saccade.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saccade.Reference;
import org.saccade.events.EventStream;
import org.saccade.study.Study;

/** The metrics against the authors' MATLAB code, run in Octave on a study of the original's. */
@Tag("reference")
class OctaveReferenceTest {
  private static final double PERCENT = 1e-4;

  private static List<Observation> epochs(double velocity) {
    Study study = Study.open(Reference.file("scene/T1_small"));
    return study.observations(
        study.points().stream()
            .filter(point -> point.number("t_velocity") == velocity)
            .findFirst()
            .orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({
    "9, 0, 2296.56908516, 132.616703259, 196.938691402",
    "12, 1554.16033958, 20.905424518, 1234.30661957, 1463.33425059"
  })
  void detectionRates(
      double velocity, double rate, double baseline, double onRate, double corrected) {
    List<Observation> epochs = epochs(velocity);
    Detection published = Detection.of(epochs, Convention.PUBLISHED, 50);
    assertThat(published.rateHz().value()).isCloseTo(rate, withinPercentage(PERCENT));
    assertThat(published.baselineHz()).isCloseTo(baseline, withinPercentage(PERCENT));
    assertThat(published.onRateHz().value()).isCloseTo(onRate, withinPercentage(PERCENT));
    assertThat(Detection.of(epochs, Convention.CORRECTED, 50).rateHz().value())
        .isCloseTo(corrected, withinPercentage(PERCENT));
  }

  @ParameterizedTest
  @CsvSource({
    "9, 4046, 0, 1.121239029, 1, 118, 3.856051697",
    "12, 4198, 324.5808814, 1.120206893, 1, 199, 5.055353666"
  })
  void theOtherMetrics(
      double velocity,
      long rates,
      double rateSnr,
      double sharpness,
      long opposite,
      long same,
      double flicker) {
    EventStream events = epochs(velocity).get(0).events();
    RateLists lists = RateLists.of(events);
    assertThat(lists.size()).isEqualTo(rates);
    assertThat(lists.rateSnr(Convention.PUBLISHED)).isCloseTo(rateSnr, withinPercentage(PERCENT));
    assertThat(lists.sharpnessRatio()).isCloseTo(sharpness, withinPercentage(PERCENT));
    assertThat(Metrics.flickerSnr(events)).isCloseTo(flicker, withinPercentage(PERCENT));
    assertThat(lists.pairs()).isEqualTo(new EventPairs(opposite, same));
  }
}
