package io.posebound.gnss;

import io.posebound.geo.Vec3;

/**
 * A corrected pseudorange: {@code rangeM = |antenna - positionEcef| + clock offset of the constellation + error}.
 *
 * @param positionEcef the satellite at transmission, in the ECEF frame of the instant of reception
 * @param velocityEcef its velocity in that frame, in m/s
 * @param rangeM free of the satellite's clock, relativity, group delay, ionosphere and troposphere
 * @param rateMps from Doppler, free of the satellite's clock drift, positive when receding; NaN where not measured
 * @param unmodelledM a bound, either way, on what could not be corrected as usual, such as the ionosphere when its
 *     parameters are missing; some centimetres, for the roughness of the position, when all is known
 */
public record Range(
        Satellite satellite,
        Vec3 positionEcef,
        Vec3 velocityEcef,
        double rangeM,
        double rateMps,
        double cn0DbHz,
        double elevationRad,
        double unmodelledM) {}
