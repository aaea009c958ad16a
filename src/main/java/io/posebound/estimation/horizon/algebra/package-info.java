/** Normal equations and small fits, which know nothing of vehicles. */
@NullMarked
package io.posebound.estimation.horizon.algebra;

import org.jspecify.annotations.NullMarked;
