/** Configs, the runs that they describe, and studies of many runs. */
package org.saccade.study;
