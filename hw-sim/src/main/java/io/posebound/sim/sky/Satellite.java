package io.posebound.sim.sky;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;

/** A satellite as its signal reaches the ground. */
final class Satellite {
    static final double LIGHT_MPS = 299_792_458;
    static final double EARTH_RATE_RAD_S = 7.2921151467e-5;
    static final double L1_HZ = 1575.42e6;

    private static final double USUAL_FLIGHT_S = 0.078;

    private final Signal signal;
    private Orbit orbit;

    /**
     * What identifies a signal in SBF.
     *
     * @param info the ObsInfo byte, which holds the GLONASS frequency number
     */
    record Signal(int svid, int type, int info, double frequencyHz) {}

    /**
     * The signal's way through a vacuum.
     *
     * @param rangeM the geometric range less the satellite's clock offset
     * @param direction towards the satellite, in ECEF
     */
    record Sight(double rangeM, Vec3 direction) {}

    Satellite(Signal signal, Orbit orbit) {
        this.signal = signal;
        this.orbit = orbit;
    }

    Signal signal() {
        return signal;
    }

    /** Moves on to the next issue of the orbit if that is due, and tells whether it was. */
    boolean renew(GpsTime now) {
        boolean due = now.compareTo(orbit.expiry()) >= 0;
        if (due) {
            orbit = orbit.successor();
        }
        return due;
    }

    byte[] navigationBlock(GpsTime tag) {
        return orbit.block(signal.svid, tag);
    }

    /** Solves the light-time equation; the Earth turns while the signal is under way. */
    Sight sight(Vec3 antennaEcef, GpsTime received) {
        double flightS = USUAL_FLIGHT_S;
        Vec3 line = Vec3.ZERO;
        for (int round = 0; round < 2; round++) {
            Vec3 sent = orbit.positionM(received.plusSeconds(-flightS));
            double cos = Math.cos(EARTH_RATE_RAD_S * flightS);
            double sin = Math.sin(EARTH_RATE_RAD_S * flightS);
            line = new Vec3(cos * sent.x() + sin * sent.y(), cos * sent.y() - sin * sent.x(), sent.z())
                    .minus(antennaEcef);
            flightS = line.norm() / LIGHT_MPS;
        }
        double clockS = orbit.clockS(received.plusSeconds(-flightS));
        return new Sight(LIGHT_MPS * (flightS - clockS), line.times(1 / line.norm()));
    }
}
