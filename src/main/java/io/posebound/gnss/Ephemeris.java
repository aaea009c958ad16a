package io.posebound.gnss;

import io.posebound.geo.GpsTime;

/** The broadcast orbit and clock of one satellite. All times are on the GPS scale. */
public sealed interface Ephemeris extends GnssMessage permits KeplerEphemeris, GlonassEphemeris {
    Satellite satellite();

    /** The instant that the orbit refers to: toe, or tb for GLONASS. */
    GpsTime reference();

    SatelliteClock clock();

    boolean healthy();

    /** The range accuracy that the satellite states for itself; infinite when it states none. */
    double accuracyM();

    /** Whether every value is of a size that a navigation satellite could broadcast. */
    boolean isPlausible();

    /** Whether the orbit may be used at this time: GPS fits four hours, and GLONASS renews every half hour. */
    default boolean isCurrent(GpsTime time) {
        int reachS =
                switch (satellite().constellation()) {
                    case GPS, BEIDOU, QZSS -> 7260;
                    case GALILEO -> 10_800;
                    case GLONASS -> 1800;
                };
        return Math.abs(time.secondsSince(reference())) <= reachS;
    }
}
