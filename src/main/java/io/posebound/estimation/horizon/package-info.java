/** The default estimator: the likelihood of a horizon of ranges, tied together by odometry. See docs/method.md. */
@NullMarked
package io.posebound.estimation.horizon;

import org.jspecify.annotations.NullMarked;
