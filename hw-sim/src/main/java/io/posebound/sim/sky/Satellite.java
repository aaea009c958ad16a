package io.posebound.sim.sky;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.sim.scenario.Scenario.Gnss;
import java.util.List;

/** A satellite as its signal reaches the ground. */
public final class Satellite {
    public static final double LIGHT_MPS = 299_792_458;
    static final double EARTH_RATE_RAD_S = 7.2921151467e-5;
    public static final double L1_HZ = 1575.42e6;

    private static final double USUAL_FLIGHT_S = 0.078;

    private final Gnss system;
    private final int prn;
    private final int channel;
    private Orbit orbit;

    /**
     * The signal's way through a vacuum.
     *
     * @param rangeM the geometric range less the satellite's clock offset
     * @param direction towards the satellite, in ECEF
     */
    record Sight(double rangeM, Vec3 direction) {}

    Satellite(Gnss system, int prn, int channel, Orbit orbit) {
        this.system = system;
        this.prn = prn;
        this.channel = channel;
        this.orbit = orbit;
    }

    public Gnss system() {
        return system;
    }

    public int prn() {
        return prn;
    }

    /** The GLONASS frequency number; 0 in other systems. */
    public int channel() {
        return channel;
    }

    /** Its number in SBF, which no other satellite has. */
    public int svid() {
        return prn
                + switch (system) {
                    case GPS -> 0;
                    case GLONASS -> 37;
                    case GALILEO -> 70;
                    case BEIDOU -> prn <= 40 ? 140 : 182;
                    case QZSS -> 180;
                };
    }

    /** The first signal and the second. Older GPS satellites have no L2C, and only the older BeiDou ones have B2I. */
    public List<Signal> signals() {
        return switch (system) {
            case GPS -> List.of(Signal.GPS_L1CA, prn % 4 == 2 ? Signal.GPS_L2P : Signal.GPS_L2C);
            case GLONASS -> List.of(Signal.GLONASS_L1CA, Signal.GLONASS_L2CA);
            case GALILEO -> List.of(Signal.GALILEO_E1, Signal.GALILEO_E5B);
            case BEIDOU -> List.of(Signal.BEIDOU_B1I, prn <= 16 ? Signal.BEIDOU_B2I : Signal.BEIDOU_B3I);
            case QZSS -> List.of(Signal.QZSS_L1CA, Signal.QZSS_L2C);
        };
    }

    /** How much later than the first signal the second leaves, by the broadcast group delays. */
    public double secondDelayM() {
        return LIGHT_MPS * orbit.delayS(signals().get(1));
    }

    Orbit orbit() {
        return orbit;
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
        return orbit.block(svid(), tag);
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
