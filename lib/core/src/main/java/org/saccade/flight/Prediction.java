package org.saccade.flight;

import org.saccade.geometry.Vector3;
import org.saccade.image.FloatImage;

/**
 * What a policy makes of one event frame.
 *
 * @param depthM the depth that it sees
 * @param direction where to fly, of length 1, with x forward and y left
 */
public record Prediction(FloatImage depthM, Vector3 direction) {}
