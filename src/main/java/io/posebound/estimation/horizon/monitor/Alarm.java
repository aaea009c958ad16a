package io.posebound.estimation.horizon.monitor;

/**
 * A contradiction.
 *
 * @param sinceS what the satellites said after this time is in doubt
 * @param speedMps how fast the two accounts of the position part
 */
public record Alarm(Cause cause, double sinceS, double speedMps) {}
