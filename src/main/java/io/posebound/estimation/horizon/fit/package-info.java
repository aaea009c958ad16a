/** The likeliest track, and how far the measurements let it vary. */
@NullMarked
package io.posebound.estimation.horizon.fit;

import org.jspecify.annotations.NullMarked;
