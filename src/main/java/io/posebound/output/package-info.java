/**
 * The wire formats (JSON, binary, NMEA, health) and the UDP senders. Whatever a format rounds, it adds to the bounds,
 * so a record as received still holds the true pose.
 */
@NullMarked
package io.posebound.output;

import org.jspecify.annotations.NullMarked;
