/** A simulated receiver with its own orbits, atmosphere, walls and SBF encoding: none of it is the daemon's code. */
@NullMarked
package io.posebound.sim.sky;

import org.jspecify.annotations.NullMarked;
