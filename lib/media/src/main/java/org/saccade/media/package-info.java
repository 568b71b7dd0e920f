/** Video and cameras through FFmpeg, and OpenEXR through TinyEXR: all of Saccade's native code. */
package org.saccade.media;
