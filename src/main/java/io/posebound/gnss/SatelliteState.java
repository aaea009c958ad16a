package io.posebound.gnss;

import io.posebound.geo.Vec3;

/**
 * A satellite at one instant, in the ECEF frame of that instant.
 *
 * @param clockS the lead of its clock, with relativity and without group delay
 */
record SatelliteState(Vec3 positionM, Vec3 velocityMps, double clockS, double clockDrift) {}
