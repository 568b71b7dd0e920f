package org.saccade.calibration.lens;

import boofcv.struct.image.GrayF32;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.saccade.base.Interrupts;
import org.saccade.base.Progress;
import org.saccade.events.EventStream;
import org.saccade.events.PixelCounts;
import org.saccade.io.Recording;

/**
 * Finds a moving or a blinking board in events. How many of them make a good picture depends on the
 * board, the light and the sensor, so it tries a ladder of counts, and starts with what last
 * worked.
 */
final class EventWatcher implements Watcher {
  /**
   * The events in a window, for each pixel of the sensor, on the lowest rung. Each rung doubles.
   */
  private static final double FEWEST = 1 / 128.0;

  private static final int RUNGS = 10;
  private static final int USUAL_RUNG = 6;

  /** A window of twice the length bends more with the path, so it must be this much better. */
  private static final double HANDICAP = 1.2;

  private static final int MIN_LOOKS = 160;
  private static final int MAX_LOOKS = 1200;
  private static final int LOOKS_A_SECOND = 10;

  /** Looks run in parallel in batches of a fixed size, so that threads change nothing. */
  private static final int BATCH = 8;

  /** After this many views of one kind of board and none of the other, only the one is sought. */
  private static final int CONVINCING = 6;

  /** A blinking board is taken to stand still for this long. */
  private static final long STILL_US = 250_000;

  private final EventStream events;
  private final Board board;
  private final long count;
  private final int[] hotPixels;
  private final Span span;
  private final boolean quietEdge;
  private int rung = USUAL_RUNG;
  private int moving;
  private int blinking;

  private record Look(Sighting sighting, int rung, boolean moved) {}

  /** A place in the stream to look at. Its number varies the rungs that are tried. */
  private record Place(int number, Stretch stretch, long timeUs) {}

  EventWatcher(EventStream events, Board board) {
    this.events = events;
    this.board = board;
    LongSummaryStatistics times = new LongSummaryStatistics();
    PixelCounts counts =
        PixelCounts.of(events.transform(sensor -> chunk -> Span.note(chunk, times)));
    int pixels = events.sensor().pixels();
    count = IntStream.range(0, pixels).mapToLong(counts::count).sum();
    hotPixels = IntStream.range(0, pixels).filter(counts::isHot).toArray();
    span = Span.of(times);
    int width = events.sensor().width();
    int height = events.sensor().height();
    quietEdge =
        isQuiet(counts, IntStream.range(pixels - width, pixels))
            || isQuiet(counts, IntStream.rangeClosed(1, height).map(row -> row * width - 1));
  }

  private static boolean isQuiet(PixelCounts counts, IntStream pixels) {
    return pixels.map(pixel -> counts.count(pixel) > 0 ? 1 : 0).average().orElse(0) < 0.5;
  }

  /** A size that is taken from the events is too small if they stop short of the sensor's edge. */
  @Override
  public List<String> warnings() {
    return quietEdge && events instanceof Recording recording && !recording.info().sensorStated()
        ? List.of(
            "the file states no sensor size, so "
                + events.sensor()
                + " is a guess from how far its events reach; give the true one with --sensor"
                + " (withSensor)")
        : List.of();
  }

  @Override
  public Span span() {
    return span;
  }

  @Override
  public List<Sighting> survey() {
    double seconds = (span.toUs() - span.fromUs()) / 1e6;
    double wanted = Math.min(MAX_LOOKS, Math.max(MIN_LOOKS, LOOKS_A_SECOND * seconds));
    int looks = (int) Math.min(wanted, (double) count / (double) eventsOn(2));
    List<Sighting> sightings = new ArrayList<>();
    sweep(
        "looking for the board in the events",
        looks,
        (reader, number) -> {
          long index = (long) ((number + 0.5) * (double) count / looks);
          Stretch stretch = reader.aboutIndex(index);
          return new Place(number, stretch, stretch.timeUs(index));
        },
        this::look,
        look -> {
          // A flash is over at once, and several looks can fall on it.
          if (look.sighting.view().isEmpty() || !sightings.contains(look.sighting)) {
            sightings.add(look.sighting);
          }
        });
    return sightings;
  }

  @Override
  public Map<Long, View> at(List<Long> timesUs) {
    Map<Long, View> views = new HashMap<>();
    sweep(
        "following the board in the events",
        timesUs.size(),
        (reader, number) ->
            new Place(number, reader.aboutTime(timesUs.get(number)), timesUs.get(number)),
        this::follow,
        look -> look.sighting.view().ifPresent(view -> views.put(view.timeUs(), view)));
    return views;
  }

  private void sweep(
      String label,
      int looks,
      BiFunction<Stretch.Reader, Integer, Place> placeOf,
      Function<Place, Look> looker,
      Consumer<Look> results) {
    try (Stretch.Reader reader = new Stretch.Reader(events, eventsOn(RUNGS - 1));
        Progress progress = Progress.start(label, Math.max(1, looks))) {
      for (int first = 0; first < looks; first += BATCH) {
        Interrupts.check();
        List<Place> places = new ArrayList<>();
        for (int number = first; number < Math.min(looks, first + BATCH); number++) {
          places.add(placeOf.apply(reader, number));
        }
        List<Look> batch = places.parallelStream().map(looker).toList();
        learn(batch.stream().filter(look -> look.sighting.view().isPresent()).toList());
        batch.forEach(results);
        progress.advance(batch.size());
      }
    }
  }

  private void learn(List<Look> successes) {
    if (!successes.isEmpty()) {
      rung = successes.stream().mapToInt(Look::rung).sorted().toArray()[successes.size() / 2];
      int moved = (int) successes.stream().filter(Look::moved).count();
      moving += moved;
      blinking += successes.size() - moved;
    }
  }

  private long eventsOn(int step) {
    return Math.max(2, Math.round(FEWEST * events.sensor().pixels() * (1 << step)));
  }

  private Look look(Place place) {
    int[] rungs =
        IntStream.of(rung, rung - 1, rung + 1, place.number % RUNGS)
            .filter(step -> step >= 0 && step < RUNGS)
            .distinct()
            .toArray();
    Sighting best = Sighting.NOTHING;
    if (moving > 0 || blinking < CONVINCING) {
      for (int step : rungs) {
        Look look = lookForMotion(place, step);
        if (look.sighting.view().isPresent()) {
          return look;
        }
        best = best.or(look.sighting);
      }
    }
    if (blinking > 0 || moving < CONVINCING) {
      // This detector is the slow one, so it gets one rung until it has found something.
      for (int step : blinking > 0 ? rungs : new int[] {USUAL_RUNG - 2 + place.number % 4}) {
        Look look = lookForFlash(place, step);
        if (look.sighting.view().isPresent()) {
          return look;
        }
        best = best.or(look.sighting);
      }
    }
    return new Look(best, rung, false);
  }

  private Look lookForMotion(Place place, int step) {
    GrayF32 change = change(place, 0, step);
    return refine(place, step, change, MovingBoards.find(change, board), Symmetry.ODD);
  }

  private Look lookForFlash(Place place, int step) {
    GrayF32 flash = flash(place, step);
    return refine(place, step, flash, StillBoards.find(flash, board), Symmetry.EVEN);
  }

  /** Places a grid's corners in the image that it was found in, then on the rung that does best. */
  private Look refine(
      Place place, int step, GrayF32 image, Optional<Grid> grid, Symmetry symmetry) {
    boolean moved = symmetry == Symmetry.ODD;
    Optional<Symmetry.Refined> found =
        grid.filter(seen -> seen.fits(board))
            .flatMap(seen -> symmetry.refine(image, seen.orderedAs(board)));
    if (found.isEmpty()) {
      return new Look(new Sighting(grid, Optional.empty()), step, moved);
    }
    Symmetry.Refined best = found.get();
    int bestStep = step;
    for (int way = 1; way >= -1 && bestStep == step; way -= 2) {
      for (int other = step + way; other >= 0 && other < RUNGS; other += way) {
        Optional<Symmetry.Refined> again =
            symmetry.refine(moved ? change(place, 0, other) : flash(place, other), best.grid());
        if (again.isEmpty() || again.get().errorPx() * Math.pow(HANDICAP, way) >= best.errorPx()) {
          break;
        }
        best = again.get();
        bestStep = other;
      }
    }
    View view = new View(place.timeUs, best.grid().corners());
    return new Look(new Sighting(grid, Optional.of(view)), bestStep, moved);
  }

  /** Half the length of the longest window about a place that has no more than a rung's events. */
  private long halfUs(Place place, int step) {
    long index =
        (place.stretch.indexAt(place.timeUs) + place.stretch.indexAt(place.timeUs + 1)) / 2;
    long half = eventsOn(step) / 2;
    return Math.min(
        place.timeUs - place.stretch.timeUs(index - half),
        place.stretch.timeUs(index + half) - place.timeUs);
  }

  /** The change over a window whose middle is {@code shift} half lengths after a place. */
  private GrayF32 change(Place place, int shift, int step) {
    long halfUs = halfUs(place, step);
    long middleUs = place.timeUs + shift * halfUs;
    return place.stretch.sum(middleUs - halfUs, middleUs + halfUs, hotPixels);
  }

  /**
   * ON and OFF flashes cancel, so of the windows of a rung about a place this takes the briefest.
   */
  private GrayF32 flash(Place place, int step) {
    Stretch stretch = place.stretch;
    long size = eventsOn(step);
    long index = stretch.indexAt(place.timeUs);
    Span window =
        LongStream.rangeClosed(0, 8)
            .map(eighths -> Math.max(0, Math.min(count - size, index - size * eighths / 8)))
            .mapToObj(first -> new Span(stretch.timeUs(first), stretch.timeUs(first + size - 1)))
            .min(Comparator.comparingLong(span -> span.toUs() - span.fromUs()))
            .orElseThrow();
    GrayF32 sum =
        Images.blurred(
            stretch.sum(
                Math.max(window.fromUs(), place.timeUs - STILL_US),
                Math.min(window.toUs(), place.timeUs + STILL_US),
                hotPixels));
    return Images.stretched(sum.width, sum.height, sum.data);
  }

  private Look follow(Place place) {
    Look look = look(place);
    if (!look.moved || look.sighting.view().isEmpty()) {
      return look;
    }
    View middle = look.sighting.view().get();
    Grid grid = new Grid(board.columns(), board.rows(), middle.corners());
    long halfUs = halfUs(place, look.rung);
    List<View> three = new ArrayList<>(List.of(middle));
    for (int shift : new int[] {-1, 1}) {
      Symmetry.ODD
          .refine(change(place, shift, look.rung), grid)
          .ifPresent(
              side -> three.add(new View(place.timeUs + shift * halfUs, side.grid().corners())));
    }
    Optional<View> view =
        three.size() == 3 && halfUs > 0
            ? Optional.of(View.between(place.timeUs, three).trailing())
            : Optional.empty();
    return new Look(new Sighting(look.sighting.grid(), view), look.rung, true);
  }
}
