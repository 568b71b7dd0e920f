/** Pixel models, which turn timed frames into events, and the readout behind them. */
package org.saccade.sensor;
