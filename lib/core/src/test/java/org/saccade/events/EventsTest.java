package org.saccade.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EventsTest {
  private static final SensorSize SENSOR = new SensorSize(2000, 3);

  @Property(seed = "1", tries = 200)
  void theBuilderSortsAnyTimesAndKeepsTiesInOrder(@ForAll List<Long> times) {
    Events.Builder builder = Events.builder(SENSOR, false);
    for (int i = 0; i < times.size(); i++) {
      builder.add(times.get(i), i, 1, true);
    }
    Events events = builder.build();
    assertThat(IntStream.range(0, events.size()).map(events::x).boxed().toList())
        .isEqualTo(
            IntStream.range(0, times.size())
                .boxed()
                .sorted(Comparator.comparing(times::get))
                .toList());
  }

  @Test
  void aBuiltTableIsUntouchedByLaterUseOfItsBuilder() {
    Events.Builder builder = Events.builder(SENSOR, false);
    Events first = builder.add(5, 1, 1, true).build();
    Events second = builder.add(9, 2, 2, false).add(7, 0, 0, true).build();
    builder.add(1, 3, 0, true);
    assertThat(first.timeUs(0)).isEqualTo(5);
    assertThat(second.timeUs(0)).isEqualTo(7);
  }

  @Test
  void aTimeRangeHoldsItsStartButNotItsEnd() {
    Events.Builder builder = Events.builder(SENSOR, true);
    for (int i = 0; i < 10; i++) {
      builder.add(i * 1000L, i, 0, true, i % 2 == 0 ? Label.TARGET : Label.NOISE);
    }
    Events part = builder.build().between(Duration.ofMillis(2), Duration.ofMillis(5));
    assertThat(part.size()).isEqualTo(3);
    assertThat(part.x(0)).isEqualTo(2);
    assertThat(part.only(Label.NOISE).x(0)).isEqualTo(3);
    assertThatThrownBy(() -> part.x(3)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void chunksAddUpToTheTable() {
    Events.Builder builder = Events.builder(SENSOR, false);
    for (int i = 0; i < 150_000; i++) {
      builder.add(i, i % 2000, i % 3, i % 5 == 0);
    }
    Events events = builder.build();
    assertThat(EventStream.of(SENSOR, false, events::open).collect()).isEqualTo(events);
  }

  @Test
  void eventsOffTheSensorOrOutOfOrderAreRefused() {
    assertThatThrownBy(() -> Events.builder(SENSOR, false).add(0, 0, 3, true))
        .hasMessage("an event at (0, 3) is outside the 2000×3 sensor");
    assertThatThrownBy(
            () ->
                Events.wrap(
                    SENSOR, new long[] {2, 1}, new short[2], new short[2], new byte[2], null, 2))
        .hasMessage("time goes back from 2 to 1 µs");
  }
}
