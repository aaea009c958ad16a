/** The true motion: streets, a route along them, and a driver who follows it. */
@NullMarked
package io.posebound.sim.road;

import org.jspecify.annotations.NullMarked;
