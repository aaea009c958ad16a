/** The unknowns of a horizon, their values, and the measurements laid out for them. */
@NullMarked
package io.posebound.estimation.horizon.track;

import org.jspecify.annotations.NullMarked;
