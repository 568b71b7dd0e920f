/** iniVation's AEDAT files: version 2 of jAER, and version 4 of DV. */
package org.saccade.io.aedat;
