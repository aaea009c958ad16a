/** From raw measurements and ephemerides to corrected ranges, and the models of their errors. */
@NullMarked
package io.posebound.gnss;

import org.jspecify.annotations.NullMarked;
