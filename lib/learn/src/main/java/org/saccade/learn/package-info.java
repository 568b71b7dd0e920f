/** The networks of {@code org.saccade.flight} and their training, on DJL and PyTorch. */
package org.saccade.learn;
