/** Flight through forests on events alone, after evfly: worlds, pilots, datasets and policies. */
package org.saccade.flight;
