package io.posebound.gnss;

import io.posebound.geo.Vec3;

/**
 * The source of an epoch's corrections.
 *
 * @param antennaEcef where it says that it is
 * @param ageS how much older its measurements are than the epoch
 */
public record BaseStation(int id, Vec3 antennaEcef, double ageS) {}
