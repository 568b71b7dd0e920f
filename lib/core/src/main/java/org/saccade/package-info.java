/** An event-camera laboratory for Jupyter. {@link org.saccade.Saccade} is the way in. */
package org.saccade;
