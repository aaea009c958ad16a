/** Outward-rounded interval arithmetic, boxes, contractors and set inversion. Knows nothing of vehicles. */
@NullMarked
package io.posebound.interval;

import org.jspecify.annotations.NullMarked;
