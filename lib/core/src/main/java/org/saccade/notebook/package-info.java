/** How values look in a notebook. It hands out MIME bundles, and knows of no kernel. */
package org.saccade.notebook;
