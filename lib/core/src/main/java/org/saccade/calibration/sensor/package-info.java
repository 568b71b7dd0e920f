/** Measures a sensor's thresholds, noise and timing from recordings, for the simulator. */
package org.saccade.calibration.sensor;
