/** Text and CSV, as programs write it and as people save it. */
package org.saccade.io.text;
