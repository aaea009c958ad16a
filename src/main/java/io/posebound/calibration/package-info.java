/** Makes a configuration from a drive: finds the signals, measures the installation, and writes bounds. */
@NullMarked
package io.posebound.calibration;

import org.jspecify.annotations.NullMarked;
