/**
 * Charts, pictures and animations. {@link org.saccade.plot.Plot} makes them. Each figure is laid
 * out once, and that layout is both drawn with Java2D and described to plotly.js.
 */
package org.saccade.plot;
