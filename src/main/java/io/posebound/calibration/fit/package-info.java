/** Signals over time, and the robust regression that every match rests on. */
@NullMarked
package io.posebound.calibration.fit;

import org.jspecify.annotations.NullMarked;
