/** Regions of a sensor and tracks across it; vectors, poses, trajectories and cameras in space. */
package org.saccade.geometry;
