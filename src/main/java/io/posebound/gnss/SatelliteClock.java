package io.posebound.gnss;

import io.posebound.geo.GpsTime;

/**
 * A satellite clock's lead over its system's time, as a polynomial about {@code reference}.
 *
 * @param groupDelayS what the measured signal takes longer through the satellite than the one that the clock refers to
 */
public record SatelliteClock(GpsTime reference, double biasS, double drift, double driftRatePerS, double groupDelayS) {
    double biasS(GpsTime time) {
        double ageS = time.secondsSince(reference);
        return biasS + (drift + driftRatePerS * ageS) * ageS;
    }

    double drift(GpsTime time) {
        return drift + 2 * driftRatePerS * time.secondsSince(reference);
    }

    /** The limits are those of the widest broadcast fields, Galileo's. A NaN fails them. */
    boolean isPlausible(GpsTime orbitReference) {
        return Math.abs(reference.secondsSince(orbitReference)) <= 86_400
                && Math.abs(biasS) <= 0x1p-4
                && Math.abs(drift) <= 0x1p-26
                && Math.abs(driftRatePerS) <= 0x1p-48
                && Math.abs(groupDelayS) <= 0x1p-22;
    }
}
