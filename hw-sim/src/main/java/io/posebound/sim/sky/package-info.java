/** The satellites, the air and the walls, with orbits and models of their own: none of it is the daemon's code. */
@NullMarked
package io.posebound.sim.sky;

import org.jspecify.annotations.NullMarked;
