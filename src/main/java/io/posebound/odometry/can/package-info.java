/**
 * From the vehicle's bus to motion samples: SLCAN lines and candump logs give frames, a DBC file says where the signals
 * lie in them, and {@link io.posebound.odometry.can.MotionDecoder} turns the believable ones into speed and yaw rate.
 * Nothing here has a thread, a port or a clock.
 */
@NullMarked
package io.posebound.odometry.can;

import org.jspecify.annotations.NullMarked;
