/** Checks of the assumptions that everyday driving breaks. */
@NullMarked
package io.posebound.estimation.horizon.monitor;

import org.jspecify.annotations.NullMarked;
