/** What a simulated drive consists of, and the TOML file that states it. */
@NullMarked
package io.posebound.sim.scenario;

import org.jspecify.annotations.NullMarked;
