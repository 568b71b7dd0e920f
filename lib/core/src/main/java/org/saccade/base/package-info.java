/** What every layer needs: errors, warnings, progress, safe files and seeds. */
package org.saccade.base;
