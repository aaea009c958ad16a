/** The commands of {@code hw-sim}, the simulator and test bench. The daemon never imports it. */
@NullMarked
package io.posebound.sim;

import org.jspecify.annotations.NullMarked;
