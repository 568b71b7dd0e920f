/** Lenses, pairs of cameras, and the files that describe them. */
package org.saccade.calibration;
