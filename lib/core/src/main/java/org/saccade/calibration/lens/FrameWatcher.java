package org.saccade.calibration.lens;

import boofcv.struct.image.GrayF32;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.saccade.base.Interrupts;
import org.saccade.base.Progress;
import org.saccade.image.Frame;
import org.saccade.image.FrameSource;

/** Finds the board in frames. */
final class FrameWatcher implements Watcher {
  /** More views than these add little but time. */
  private static final int MAX_LOOKS = 120;

  private static final long BATCH_PIXELS = 1 << 22;

  /** Frames further apart than this are too far to interpolate between. */
  private static final long MAX_STEP_US = 150_000;

  private final FrameSource frames;
  private final Board board;
  private final long[] timesUs;
  private final Map<Long, Sighting> seen = new HashMap<>();

  /** It surveys at once, so that frames are decoded in one pass where their number is known. */
  FrameWatcher(FrameSource frames, Board board) {
    this.frames = frames;
    this.board = board;
    long count = frames.frameCount().orElseGet(() -> read(1, (index, timeUs) -> false).length);
    long stride = Math.max(1, (count + MAX_LOOKS - 1) / MAX_LOOKS);
    timesUs = read((count + stride - 1) / stride, (index, timeUs) -> index % stride == 0);
  }

  /** Looks in an image that runs from 0 to 255. */
  private static Sighting look(long timeUs, GrayF32 image, Board board) {
    Optional<Grid> grid = StillBoards.find(image, board);
    return new Sighting(
        grid,
        grid.filter(found -> found.fits(board))
            .flatMap(found -> Symmetry.EVEN.refine(image, found.orderedAs(board)))
            .map(refined -> new View(timeUs, refined.grid().corners())));
  }

  /** The time of each frame. */
  long[] timesUs() {
    return timesUs.clone();
  }

  @Override
  public Span span() {
    return Span.of(LongStream.of(timesUs).summaryStatistics());
  }

  @Override
  public List<Sighting> survey() {
    return List.copyOf(new TreeMap<>(seen).values());
  }

  @Override
  public List<Long> missedUs() {
    return seen.entrySet().stream()
        .filter(look -> look.getValue().view().isEmpty())
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  /** The view between the three nearest frames, or else in a lone frame of that very time. */
  @Override
  public Map<Long, View> at(List<Long> wantedUs) {
    return viewsAt(
        wantedUs,
        timeUs -> {
          List<Long> three = nearestThree(timeUs);
          return three.isEmpty() ? frameAt(timeUs) : three;
        });
  }

  /** The views in the frames of those very times, without velocities. */
  Map<Long, View> inFramesAt(List<Long> wantedUs) {
    return viewsAt(wantedUs, this::frameAt);
  }

  private Map<Long, View> viewsAt(List<Long> wantedUs, LongFunction<List<Long>> framesFor) {
    Set<Long> missing =
        wantedUs.stream()
            .flatMap(timeUs -> framesFor.apply(timeUs).stream())
            .filter(timeUs -> !seen.containsKey(timeUs))
            .collect(Collectors.toSet());
    if (!missing.isEmpty()) {
      read(missing.size(), (index, timeUs) -> missing.contains(timeUs));
    }
    Map<Long, View> views = new HashMap<>();
    for (long timeUs : wantedUs) {
      List<Long> needed = framesFor.apply(timeUs);
      List<View> near =
          needed.stream()
              .flatMap(time -> seen.getOrDefault(time, Sighting.NOTHING).view().stream())
              .toList();
      if (!near.isEmpty() && near.size() == needed.size()) {
        List<View> alike = near.stream().map(v -> v.countedLike(near.get(0), board)).toList();
        views.put(timeUs, near.size() == 1 ? near.get(0) : View.between(timeUs, alike));
      }
    }
    return views;
  }

  private List<Long> frameAt(long timeUs) {
    return Arrays.binarySearch(timesUs, timeUs) >= 0 ? List.of(timeUs) : List.of();
  }

  private List<Long> nearestThree(long timeUs) {
    int found = Arrays.binarySearch(timesUs, timeUs);
    int after = found >= 0 ? Math.max(1, found) : -found - 1;
    if (after == 0 || after == timesUs.length || timesUs.length < 3) {
      return List.of();
    }
    int middle = timesUs[after] - timeUs < timeUs - timesUs[after - 1] ? after : after - 1;
    int first = Math.max(0, Math.min(middle - 1, timesUs.length - 3));
    List<Long> three = Arrays.stream(timesUs, first, first + 3).boxed().distinct().toList();
    return three.size() == 3 && three.get(2) - three.get(0) <= 2 * MAX_STEP_US ? three : List.of();
  }

  private interface Choice {
    boolean takes(long index, long timeUs);
  }

  /** One pass that looks in some frames, and gives the times of all. */
  private long[] read(long looks, Choice choice) {
    LongStream.Builder times = LongStream.builder();
    Map<Long, GrayF32> batch = new LinkedHashMap<>();
    long batchSize = Math.max(2, BATCH_PIXELS / frames.width() / frames.height());
    try (FrameSource.Pass pass = frames.open();
        Progress progress =
            Progress.start("looking for the board in the frames", Math.max(1, looks))) {
      long index = 0;
      for (Frame frame = pass.next(); frame != null; frame = pass.next()) {
        Interrupts.check();
        times.add(frame.timeUs());
        if (choice.takes(index++, frame.timeUs())) {
          batch.put(
              frame.timeUs(), Images.stretched(frame.width(), frame.height(), frame.pixels()));
        }
        if (batch.size() >= batchSize) {
          lookIn(batch, progress);
        }
      }
      lookIn(batch, progress);
    }
    return times.build().toArray();
  }

  private void lookIn(Map<Long, GrayF32> batch, Progress progress) {
    seen.putAll(
        List.copyOf(batch.entrySet()).parallelStream()
            .collect(
                Collectors.toMap(Map.Entry::getKey, e -> look(e.getKey(), e.getValue(), board))));
    progress.advance(batch.size());
    batch.clear();
  }
}
