package org.saccade.io.frames;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.saccade.base.InputException;
import org.saccade.base.Require;
import org.saccade.base.TextRows;
import org.saccade.base.Warnings;
import org.saccade.io.TimeScale;

/** A text file with a line for each frame: its time, alone or beside a number or a name. */
final class Timestamps implements Clock {
  /** How many lines show which column holds the times, and in what unit. */
  private static final int SAMPLE = 100;

  private static final Pattern TIME_NAME =
      Pattern.compile("(?i)(.*(time|stamp|sec).*|ts?([^a-z].*)?)");

  private final Path file;
  private final long[] timesUs;

  private Timestamps(Path file, long[] timesUs) {
    this.file = file;
    this.timesUs = timesUs;
  }

  static Timestamps read(Path file, Optional<TimeScale> unit) {
    TextRows text = TextRows.read(file);
    List<TextRows.Row> sample = text.rows().limit(SAMPLE).toList();
    Require.that(!sample.isEmpty(), file + " holds no times");
    int column = timeColumn(text.header(), sample);
    TimeScale scale =
        unit.or(() -> namedUnit(text.header(), sample, column))
            .orElseGet(() -> guessUnit(file, sample, column));
    return new Timestamps(file, timesUs(text, column, scale));
  }

  /** The times in one column, which must rise. */
  static long[] timesUs(TextRows text, int column, TimeScale scale) {
    LongStream.Builder times = LongStream.builder();
    long last = Long.MIN_VALUE;
    for (var rows = text.rows().iterator(); rows.hasNext(); ) {
      TextRows.Row row = rows.next();
      BigDecimal exact = row.number(column).scaleByPowerOfTen(scale.exponent());
      if (Math.abs(exact.doubleValue()) > 1e18) {
        throw row.fault(
            "the time " + row.field(column) + " " + scale.symbol() + " is out of range");
      }
      long time = exact.setScale(0, RoundingMode.HALF_UP).longValue();
      if (time <= last) {
        throw row.fault(
            "the time "
                + row.field(column)
                + (time < last
                    ? " goes backwards"
                    : " is the same, to a microsecond, as the one before")
                + "; times must rise");
      }
      times.add(time);
      last = time;
    }
    return times.build().toArray();
  }

  /** The column that is named for time, or else the first of numbers that does not count lines. */
  private static int timeColumn(List<String> header, List<TextRows.Row> sample) {
    TextRows.Row first = sample.get(0);
    int[] numeric = IntStream.range(0, first.fields().size()).filter(first::isNumber).toArray();
    if (numeric.length == 0) {
      throw first.fault("there is no time on it");
    }
    return Arrays.stream(numeric)
        .filter(
            i ->
                header.size() == first.fields().size()
                    && TIME_NAME.matcher(header.get(i)).matches())
        .findFirst()
        .orElseGet(
            () ->
                Arrays.stream(numeric)
                    .filter(i -> !counts(sample, i))
                    .findFirst()
                    .orElse(numeric[0]));
  }

  private static boolean counts(List<TextRows.Row> sample, int column) {
    return isWhole(sample, column) && steps(sample, column).stream().allMatch(step -> step == 1);
  }

  private static boolean isWhole(List<TextRows.Row> sample, int column) {
    return sample.stream().allMatch(row -> row.number(column).stripTrailingZeros().scale() <= 0);
  }

  private static List<Double> steps(List<TextRows.Row> sample, int column) {
    return IntStream.range(1, sample.size())
        .mapToObj(
            i ->
                sample
                    .get(i)
                    .number(column)
                    .subtract(sample.get(i - 1).number(column))
                    .doubleValue())
        .sorted()
        .toList();
  }

  private static Optional<TimeScale> namedUnit(
      List<String> header, List<TextRows.Row> sample, int column) {
    String name =
        header.size() == sample.get(0).fields().size()
            ? header.get(column)
            : String.join(" ", header);
    return Pattern.compile("[^\\p{L}]+")
        .splitAsStream(name.toLowerCase(Locale.ROOT))
        .flatMap(word -> TimeScale.named(word).stream())
        .findFirst();
  }

  /** Seconds, unless frames would then be 5 s apart or more. */
  private static TimeScale guessUnit(Path file, List<TextRows.Row> sample, int column) {
    List<Double> steps = steps(sample, column);
    double step = steps.isEmpty() ? 0 : steps.get((steps.size() - 1) / 2);
    if (step < 5) {
      return TimeScale.SECONDS;
    }
    TimeScale guess =
        step < 500
            ? TimeScale.MILLISECONDS
            : step < 500_000 ? TimeScale.MICROSECONDS : TimeScale.NANOSECONDS;
    Warnings.warn(
        file
            + " names no unit, and its steps look like "
            + guess.symbol()
            + "; to say which, start it with a line such as '# time ["
            + guess.symbol()
            + "]'");
    return guess;
  }

  @Override
  public long timeUs(long index, Path input) {
    if (index >= timesUs.length) {
      throw new InputException(
          file
              + " has "
              + timesUs.length
              + " times, and so none for frame "
              + index
              + " of "
              + input);
    }
    return timesUs[(int) index];
  }

  @Override
  public void requireCount(long frames, Path input) {
    if (frames != timesUs.length) {
      throw new InputException(
          file
              + " has "
              + timesUs.length
              + " times, but "
              + input
              + " has "
              + frames
              + " frames: "
              + (frames > timesUs.length
                  ? "frame " + timesUs.length + " is the first without a time"
                  : "time number " + (frames + 1) + " is the first without a frame"));
    }
  }
}
