/** What the estimator remembers: epochs, and the odometry between them. */
@NullMarked
package io.posebound.estimation.horizon.history;

import org.jspecify.annotations.NullMarked;
