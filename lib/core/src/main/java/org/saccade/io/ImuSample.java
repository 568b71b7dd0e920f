package org.saccade.io;

/**
 * One reading of a camera's inertial unit.
 *
 * @param timeUs the time, on the events' clock
 * @param axG acceleration along x, in g
 * @param ayG acceleration along y, in g
 * @param azG acceleration along z, in g
 * @param gxDegPerS rotation about x
 * @param gyDegPerS rotation about y
 * @param gzDegPerS rotation about z
 * @param temperatureC the temperature, or NaN
 */
public record ImuSample(
    long timeUs,
    double axG,
    double ayG,
    double azG,
    double gxDegPerS,
    double gyDegPerS,
    double gzDegPerS,
    double temperatureC) {}
