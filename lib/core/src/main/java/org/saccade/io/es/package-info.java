/** The Event Stream format of the Sepia library. */
package org.saccade.io.es;
