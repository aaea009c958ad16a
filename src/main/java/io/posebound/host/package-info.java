/**
 * What the daemon takes from its process: the clock, the devices' names, watched threads, and a log that does not
 * repeat itself.
 */
@NullMarked
package io.posebound.host;

import org.jspecify.annotations.NullMarked;
