/** Prophesee's RAW files (EVT 2.0, 2.1 and 3.0) and DAT files. */
package org.saccade.io.prophesee;
