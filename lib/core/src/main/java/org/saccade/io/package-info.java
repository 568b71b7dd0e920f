/**
 * Event recordings. {@link org.saccade.io.Recordings} reads and writes them. Each sub-package holds
 * a {@link org.saccade.io.Format} that knows only its bytes; sorting, sensor sizes, files that are
 * cut short and safe writing are handled here, once.
 */
package org.saccade.io;
