package org.saccade.events;

/** Exchanges ON and OFF. */
final class PolarityFlip implements EventTransform {
  @Override
  public Step start(SensorSize sensor) {
    return chunk -> {
      Events flipped = chunk.copy(sensor);
      for (int i = 0; i < flipped.size(); i++) {
        flipped.polarity[i] ^= 1;
      }
      return flipped;
    };
  }
}
