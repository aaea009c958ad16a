/** The four stages from ranges and odometry to a pose with its domain. No I/O, threads or clocks. */
@NullMarked
package io.posebound.estimation;

import org.jspecify.annotations.NullMarked;
