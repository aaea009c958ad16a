/** Real time: plays a drive as the receiver and the adapter, and runs the daemon against it. */
@NullMarked
package io.posebound.sim.bench;

import org.jspecify.annotations.NullMarked;
