/** Finds lenses, and the place and clock of a second camera, from views of a chessboard. */
package org.saccade.calibration.lens;
