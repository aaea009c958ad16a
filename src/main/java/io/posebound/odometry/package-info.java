/** Speed and yaw-rate samples, and enclosures of the motion that they describe. */
@NullMarked
package io.posebound.odometry;

import org.jspecify.annotations.NullMarked;
