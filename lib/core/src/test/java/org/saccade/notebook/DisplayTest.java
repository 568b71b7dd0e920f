package org.saccade.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.saccade.events.Events;
import org.saccade.events.SensorSize;
import org.saccade.image.ColorMap;
import org.saccade.image.FloatImage;
import org.saccade.plot.Animation;
import org.saccade.plot.Plot;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class DisplayTest {
  private static String shown(Object value, String type) {
    return (String) Objects.requireNonNull(Display.of(value).orElseThrow().data().get(type));
  }

  @Test
  void numbersHaveFourDigitsOrAsManyAsTellThemApart() {
    Table table =
        Table.create(
            DoubleColumn.create("a", Math.PI, 19414.3, Double.NaN),
            DoubleColumn.create("t", 1.00001, 1.00002, 0.1 + 0.2),
            LongColumn.create("n", 1_700_000_000_000_001L, 0, -1));
    assertThat(shown(table, "text/plain").lines().map(line -> line.strip().replaceAll(" +", " ")))
        .containsExactly("a t n", "3.142 1.00001 1700000000000001", "19414 1.00002 0", "0.3 -1");
  }

  @Test
  void aLongTableIsCutAndItsTextStaysText() {
    Table table =
        Table.create(
            "<i>",
            StringColumn.create("<u>", IntStream.range(0, 5000).mapToObj(i -> "<script>" + i)));
    assertThat(shown(table, "text/html"))
        .contains("&lt;script&gt;4999", "5,000 rows")
        .doesNotContain("<script", "<i>", "<u>", "2500");
  }

  @Test
  void aChartIsBothInteractiveAndAPng() {
    Bundle bundle = Display.of(FloatImage.of(3, 2, i -> i).withQuantity("dwell (s)")).orElseThrow();
    assertThat(bundle.data())
        .containsOnlyKeys("text/plain", "image/png", "application/vnd.plotly.v1+json")
        .containsEntry("text/plain", "3×2 image of dwell (s)");
  }

  @Test
  void eventsShowTheirSummary() {
    Events events =
        Events.builder(new SensorSize(4, 3), false)
            .add(500_000, 0, 0, true)
            .add(520_000, 1, 1, false)
            .build();
    assertThat(shown(events, "text/plain"))
        .isEqualTo("4×3 sensor: 2 events, 50% ON, in 20 ms from 0.5 s");
    assertThat(shown(events.animate(Duration.ofMillis(5)), "text/plain"))
        .isEqualTo("animation of 5 frames");
  }

  @Test
  void aLongAnimationIsCutAndSaysSo() {
    Animation film =
        new Plot().animate(Collections.nCopies(501, FloatImage.of(2, 2, i -> i))).pixels();
    assertThat(shown(film, "text/html")).contains("Only the first 500 frames");
    assertThat(film.clip(501, 1_000_000).whole()).isTrue();
  }

  @Test
  void framesOfOneQuantityShareTheirColours() {
    FloatImage dim = FloatImage.of(2, 1, i -> i);
    FloatImage bright = FloatImage.of(2, 1, i -> 2 * i);
    Function<FloatImage, Integer> beside =
        other ->
            new Plot().animate(List.of(other, dim)).pixels().clip(2, 10_000).poster().getRGB(1, 0)
                & 0xffffff;
    assertThat(beside.apply(bright)).isEqualTo(ColorMap.VIRIDIS.rgb(0.5));
    assertThat(beside.apply(bright.withQuantity("other"))).isEqualTo(ColorMap.VIRIDIS.rgb(1));
  }

  @Test
  void anArrayShowsItsElementsAndOtherValuesAreLeftToTheKernel() {
    assertThat(shown(new int[][] {{1, 2}, {3}}, "text/plain")).isEqualTo("[[1, 2], [3]]");
    assertThat(Display.of(List.of(1))).isEmpty();
  }
}
