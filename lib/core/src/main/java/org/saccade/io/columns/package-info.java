/**
 * What text, NumPy, MAT and HDF5 files share: columns of numbers, whose meaning is found from their
 * names or their values.
 */
package org.saccade.io.columns;
