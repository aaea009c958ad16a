/** The set of poses that pass the test, enclosed from outside. */
@NullMarked
package io.posebound.estimation.horizon.inversion;

import org.jspecify.annotations.NullMarked;
