/** What a receiver measures of the simulated sky, and the SBF stream in which the vehicle's receiver says so. */
@NullMarked
package io.posebound.sim.receiver;

import org.jspecify.annotations.NullMarked;
