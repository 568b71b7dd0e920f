package org.saccade.learn;

import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import org.saccade.flight.Flight;
import org.saccade.flight.FlightKey;

/** A depth network and a velocity head, with their weights. */
final class Network implements AutoCloseable {
  final NDManager manager = Torch.newManager();
  final Weights weights;
  final DepthNet depth;
  final VelocityHead head;

  /** With weights drawn from the seed. */
  Network(Flight flight) {
    weights = new Weights(manager, flight.whole(FlightKey.SEED));
    depth = new DepthNet(weights, flight);
    head = new VelocityHead(weights, flight);
    Torch.prepareThread(1, false);
    // One frame has every layer ask for its weights.
    try (Memory memory = new Memory(1)) {
      head.forward(depth.forward(memory.scratch().zeros(new Shape(1, 1, 16, 16)), memory), memory);
    }
  }

  /**
   * With the weights of a checkpoint, which must be of the architecture that {@code flight} asks
   * for.
   */
  static Network from(Checkpoint checkpoint, Flight flight) {
    checkpoint.requireArchitecture(flight);
    Network network = new Network(flight);
    try {
      network.weights.load(checkpoint.place(), checkpoint.weights());
      return network;
    } catch (RuntimeException e) {
      network.close();
      throw e;
    }
  }

  @Override
  public void close() {
    manager.close();
  }
}
