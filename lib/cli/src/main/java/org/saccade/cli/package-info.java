/** The commands, each a few lines over the library. */
package org.saccade.cli;
