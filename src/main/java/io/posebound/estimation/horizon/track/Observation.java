package io.posebound.estimation.horizon.track;

import io.posebound.estimation.horizon.errors.Mixture;
import io.posebound.geo.Vec3;

/**
 * One satellite at one node, in the frame of the horizon.
 *
 * @param satellite its place among {@link Unknowns#satellites}
 * @param rangeM less the expected bias of the satellite
 * @param weight the share of an independent measurement that the range counts for
 * @param rateWeight likewise; zero where there is no rate, or no velocity to compare it with
 */
public record Observation(
        int node,
        int satellite,
        int clock,
        Vec3 position,
        Vec3 velocity,
        double rangeM,
        Mixture rangeLaw,
        double weight,
        double rateMps,
        Mixture rateLaw,
        double rateWeight) {}
