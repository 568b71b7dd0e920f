/** HDF5 files, through jHDF. */
package org.saccade.io.hdf5;
