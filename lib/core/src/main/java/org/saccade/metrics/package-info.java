/** How well a sensor shows a target: the metrics of Kruger et al. (2025). */
package org.saccade.metrics;
