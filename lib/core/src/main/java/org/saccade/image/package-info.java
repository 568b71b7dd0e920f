/** Float images, colour maps and timed sources of frames. */
package org.saccade.image;
