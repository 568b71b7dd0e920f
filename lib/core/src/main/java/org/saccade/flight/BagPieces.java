package org.saccade.flight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.saccade.base.Require;
import org.saccade.calibration.AlignedPair;
import org.saccade.calibration.AlignedPairs;
import org.saccade.events.Events;
import org.saccade.image.FloatImage;
import org.saccade.process.EventImages;

/**
 * Cuts a real recording into trajectories, which have white images and no commands, as evfly's do.
 */
final class BagPieces {
  /** Depth frames come unevenly, so an event frame ends at the first that is nearly due. */
  private static final double NEARLY = 0.8;

  private final Flight flight;
  private final NetworkInput input;
  private final Consumer<Rollout> sink;
  private final List<LogRow> rows = new ArrayList<>();
  private final List<FloatImage> depths = new ArrayList<>();
  private final List<FloatImage> eventFrames = new ArrayList<>();
  private final List<Events> waiting = new ArrayList<>();
  private long startUs;
  private long lastUs;
  private int pieces;

  private BagPieces(Flight flight, Consumer<Rollout> sink) {
    this.flight = flight;
    this.sink = sink;
    input = new NetworkInput(flight);
  }

  static void cut(Flight flight, AlignedPairs pairs, Consumer<Rollout> sink) {
    BagPieces cutter = new BagPieces(flight, sink);
    pairs.forEach(cutter::add);
    cutter.finishPiece();
    Require.that(
        cutter.pieces > 0,
        "the recording is too short for one event frame between two depth images");
  }

  private void add(AlignedPair pair) {
    if (!rows.isEmpty()
        && (double) (pair.timeUs() - startUs) >= 1e6 * flight.number(FlightKey.PIECE_S)) {
      finishPiece();
    }
    if (rows.isEmpty()) {
      startUs = pair.timeUs();
    } else {
      waiting.add(pair.events());
      if ((double) (pair.timeUs() - lastUs) < NEARLY * 1e6 / flight.number(FlightKey.RATE_HZ)) {
        return;
      }
      Events.Builder all = Events.builder(pair.events().sensor(), pair.events().hasLabels());
      waiting.forEach(all::addAll);
      double threshold = flight.number(FlightKey.THRESHOLD);
      eventFrames.add(input.fit(EventImages.signed(all.build())).map(count -> threshold * count));
    }
    waiting.clear();
    lastUs = pair.timeUs();
    rows.add(LogRow.at(Math.rint((double) lastUs / 1000) / 1000));
    depths.add(Rollout.stored(input.depth(pair.depthM(), 0), 1, 0));
  }

  private void finishPiece() {
    if (rows.size() >= 2) {
      sink.accept(
          new Rollout(
              FlightDataset.numbered(pieces++),
              rows,
              Collections.nCopies(rows.size(), depths.get(0).map(depth -> 1)),
              depths,
              eventFrames,
              flight.number(FlightKey.DEPTH_FAR_M)));
    }
    rows.clear();
    depths.clear();
    eventFrames.clear();
  }
}
