/** One class for each kind of measurement, each headed by its equation. */
@NullMarked
package io.posebound.estimation.horizon.constraint;

import org.jspecify.annotations.NullMarked;
