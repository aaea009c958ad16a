/** Matches the bus against the satellites' motion: clock, speed, yaw rate and gear. */
@NullMarked
package io.posebound.calibration.match;

import org.jspecify.annotations.NullMarked;
