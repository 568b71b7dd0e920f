/** Studies on Apache Spark. */
package org.saccade.spark;
