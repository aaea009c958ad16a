/** Simulated wheel and yaw-rate sensors, and the bus that carries their frames. */
@NullMarked
package io.posebound.sim.sensors;

import org.jspecify.annotations.NullMarked;
