/** The binary files of the N-MNIST and N-Caltech101 datasets. */
package org.saccade.io.nmnist;
