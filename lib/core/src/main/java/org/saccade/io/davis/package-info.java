/** Everything that a DAVIS camera and a motion-capture system would record, in one file. */
package org.saccade.io.davis;
