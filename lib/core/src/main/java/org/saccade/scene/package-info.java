/** A target and a background, seen through a lens from a mount that pans, tracks and vibrates. */
package org.saccade.scene;
