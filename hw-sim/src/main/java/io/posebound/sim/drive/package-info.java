/** Writes a scenario as a drive folder. */
@NullMarked
package io.posebound.sim.drive;

import org.jspecify.annotations.NullMarked;
