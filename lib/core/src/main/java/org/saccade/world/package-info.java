/** Still 3D worlds of textured shapes: their images, depth, optical flow and occupancy. */
package org.saccade.world;
