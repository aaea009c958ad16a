package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;

/** Orbit and clock of a GPS, Galileo or BeiDou satellite. */
final class KeplerOrbit implements Orbit {
    private static final double BEIDOU_EARTH_RAD_PER_S = 7.292115e-5;
    private static final double TILT_COS = Math.cos(Math.toRadians(5));
    private static final double TILT_SIN = Math.sin(Math.toRadians(5));

    private final KeplerEphemeris ephemeris;
    private final boolean geostationary;
    private final Orekit.Propagator propagator;

    KeplerOrbit(KeplerEphemeris ephemeris) {
        Satellite satellite = ephemeris.satellite();
        this.ephemeris = ephemeris;
        this.geostationary = satellite.isGeostationary();
        // Cancelling the Earth's turn since toe leaves a geostationary orbit in the frame that its elements refer to.
        this.propagator = new Orekit.Propagator(
                satellite.constellation(), ephemeris.elements(), geostationary ? BEIDOU_EARTH_RAD_PER_S : 0);
    }

    @Override
    public SatelliteState at(GpsTime time) {
        double ageS = time.secondsSince(ephemeris.reference());
        Orekit.Motion motion = propagator.at(ageS);
        Vec3 position = motion.positionM();
        Vec3 velocity = motion.velocityMps();
        // Relativity is -2 r.v / c^2, the same in a turning frame as in a fixed one.
        double scale = -2 / (LIGHT_MPS * LIGHT_MPS);
        double clockS = ephemeris.clock().biasS(time) + scale * position.dot(velocity);
        double drift = ephemeris.clock().drift(time)
                + scale * (velocity.dot(velocity) + position.dot(motion.accelerationMps2()));
        if (geostationary) {
            double turnRad = BEIDOU_EARTH_RAD_PER_S * ageS;
            position = Orbit.inTurnedFrame(untilted(position), turnRad);
            velocity = Orbit.inTurnedFrame(untilted(velocity), turnRad)
                    .plus(new Vec3(position.y(), -position.x(), 0).times(BEIDOU_EARTH_RAD_PER_S));
        }
        return new SatelliteState(position, velocity, clockS, drift);
    }

    /** BeiDou gives geostationary elements in a frame tilted by 5 degrees about x, where the node is well defined. */
    private static Vec3 untilted(Vec3 vector) {
        return new Vec3(
                vector.x(),
                TILT_COS * vector.y() - TILT_SIN * vector.z(),
                TILT_SIN * vector.y() + TILT_COS * vector.z());
    }
}
