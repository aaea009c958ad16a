/** A whole CAN log in memory, and the signals that it may hold: those of a DBC file, or raw fields. */
@NullMarked
package io.posebound.calibration.bus;

import org.jspecify.annotations.NullMarked;
