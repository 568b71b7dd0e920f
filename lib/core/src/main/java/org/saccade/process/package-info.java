/** What is made of events: images, curves, spectra, and the motion that sharpens them. */
package org.saccade.process;
