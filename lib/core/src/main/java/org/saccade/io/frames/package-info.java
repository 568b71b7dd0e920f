/** Frames from image folders, video, cameras and DAVIS datasets, and films to MP4. */
package org.saccade.io.frames;
