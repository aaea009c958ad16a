/** Carrier phase against a base station: every set of whole cycles that the risk cannot exclude. */
@NullMarked
package io.posebound.estimation.horizon.carrier;

import org.jspecify.annotations.NullMarked;
