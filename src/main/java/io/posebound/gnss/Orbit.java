package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;

/** An ephemeris made ready to be evaluated. */
interface Orbit {
    double LIGHT_MPS = 299_792_458;
    double EARTH_RAD_PER_S = 7.2921151467e-5;

    static Orbit of(Ephemeris ephemeris) {
        return ephemeris instanceof KeplerEphemeris kepler
                ? new KeplerOrbit(kepler)
                : new GlonassOrbit((GlonassEphemeris) ephemeris);
    }

    SatelliteState at(GpsTime time);

    /** The coordinates of a vector after the frame has turned eastward by an angle about the Earth's axis. */
    static Vec3 inTurnedFrame(Vec3 vector, double angleRad) {
        double cos = Math.cos(angleRad);
        double sin = Math.sin(angleRad);
        return new Vec3(cos * vector.x() + sin * vector.y(), cos * vector.y() - sin * vector.x(), vector.z());
    }
}
