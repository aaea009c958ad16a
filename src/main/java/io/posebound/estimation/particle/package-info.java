/**
 * The constrained particle filter with which Drevelle and Bonnifait compare their method (section II-C, Algorithm 1).
 * It is a baseline: its bounds are multiples of a standard deviation, and promise nothing.
 */
@NullMarked
package io.posebound.estimation.particle;

import org.jspecify.annotations.NullMarked;
