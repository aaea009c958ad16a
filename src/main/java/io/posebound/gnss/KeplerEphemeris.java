package io.posebound.gnss;

import io.posebound.geo.GpsTime;

/** An ephemeris of GPS, Galileo or BeiDou. */
public record KeplerEphemeris(
        Satellite satellite,
        GpsTime reference,
        KeplerElements elements,
        SatelliteClock clock,
        boolean healthy,
        double accuracyM)
        implements Ephemeris {
    @Override
    public boolean isPlausible() {
        return elements.isPlausible() && clock.isPlausible(reference);
    }
}
