package io.posebound.sim.sky;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;

/** One issue of a satellite's broadcast orbit and clock. The satellite flies exactly as it broadcasts. */
sealed interface Orbit permits KeplerOrbit, GlonassOrbit {
    /** In the Earth-fixed frame of that instant. */
    Vec3 positionM(GpsTime time);

    /** How far the clock is ahead, as seen on the first civil signal: with relativity and group delay. */
    double clockS(GpsTime time);

    /** By how much a second signal lags the first. */
    double delayS(Signal second);

    /** When {@link #successor} takes over. */
    GpsTime expiry();

    /** The next issue, which continues this one. */
    Orbit successor();

    /** The SBF navigation block. */
    byte[] block(int svid, GpsTime tag);
}
