/** ROS 1 and ROS 2 bags, without ROS. {@link org.saccade.io.ros.Bag} is the way in. */
package org.saccade.io.ros;
