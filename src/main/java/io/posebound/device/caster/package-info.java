/** A client for corrections from the network: NTRIP 1 and 2, with or without TLS, or a bare TCP stream. */
@NullMarked
package io.posebound.device.caster;

import org.jspecify.annotations.NullMarked;
