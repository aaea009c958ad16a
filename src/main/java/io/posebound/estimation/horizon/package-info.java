/**
 * The default estimator. It keeps each epoch's ranges instead of their hull, integrates the odometry backwards once a
 * solve, and paves the present poses and sensor errors whose past track fits both the ranges and the road.
 */
@NullMarked
package io.posebound.estimation.horizon;

import org.jspecify.annotations.NullMarked;
