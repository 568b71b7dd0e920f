/** NumPy's npy and npz files. */
package org.saccade.io.numpy;
