package io.posebound.sim.sky;

import io.posebound.geo.Vec3;

/**
 * The straight way of a satellite's first signal to an antenna at rest.
 *
 * @param direction towards the satellite, in ECEF
 * @param rangeM with the satellite's clock, the troposphere, and the error of the broadcast orbit and clock
 * @param ionosphereM what the ionosphere adds to a code on L1, and takes from its phase
 */
public record Ray(
        Satellite satellite, Vec3 direction, double sinElevation, double rangeM, double rateMps, double ionosphereM) {
    public Ray withMoreIonosphere(double moreM) {
        return new Ray(satellite, direction, sinElevation, rangeM, rateMps, ionosphereM + moreM);
    }
}
