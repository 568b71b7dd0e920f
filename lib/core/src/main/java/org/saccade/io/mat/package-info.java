/** MATLAB's MAT files of level 5, which -v6 and -v7 write. Those of -v7.3 are HDF5. */
package org.saccade.io.mat;
