/** The antenna's motion by the satellites alone, which is the yardstick for the bus. */
@NullMarked
package io.posebound.calibration.sky;

import org.jspecify.annotations.NullMarked;
