/** A simulated base station, and its own RTCM 3 encoder. */
@NullMarked
package io.posebound.sim.base;

import org.jspecify.annotations.NullMarked;
