package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A measurement joined with its satellite at the instant of transmission.
 *
 * @param rangeM the pseudorange, free of the satellite's clock, relativity and group delay
 */
record Signal(Measurement measurement, SatelliteState source, double rangeM, double accuracyM, double groupDelayS) {
    /**
     * The time tag minus the pseudorange is what the satellite's clock read at transmission. The receiver's clock
     * offset is in both and cancels, so neither it nor its jumps move the satellite.
     */
    static Signal of(GpsTime tag, Measurement measurement, Ephemeris ephemeris, Orbit orbit) {
        GpsTime onSatelliteClock = tag.plusSeconds(-measurement.pseudorangeM() / Orbit.LIGHT_MPS);
        SatelliteState source =
                orbit.at(onSatelliteClock.plusSeconds(-ephemeris.clock().biasS(onSatelliteClock)));
        double leadS = source.clockS() - ephemeris.clock().groupDelayS();
        return new Signal(
                measurement,
                source,
                measurement.pseudorangeM() + Orbit.LIGHT_MPS * leadS,
                ephemeris.accuracyM(),
                ephemeris.clock().groupDelayS());
    }

    /**
     * How far the Earth turns while the signal travels. The distance gives the travel time: the pseudorange would
     * bring in the receiver's clock offset, at 0.4 m of range a millisecond.
     */
    double earthTurnRad(Vec3 receiverEcef) {
        return Orbit.EARTH_RAD_PER_S * source.positionM().minus(receiverEcef).norm() / Orbit.LIGHT_MPS;
    }

    /** The satellite at transmission, in the frame of the instant of reception. */
    Vec3 positionSeenFrom(Vec3 receiverEcef) {
        return Orbit.inTurnedFrame(source.positionM(), earthTurnRad(receiverEcef));
    }

    List<Phase> phases(double troposphereM) {
        List<Phase> phases = new ArrayList<>(measurement.signals().size());
        for (Tracking tracking : measurement.signals()) {
            if (Double.isFinite(tracking.phaseCycles())) {
                double wavelengthM = Orbit.LIGHT_MPS / tracking.carrierHz();
                double lengthM =
                        tracking.phaseCycles() * wavelengthM + Orbit.LIGHT_MPS * source.clockS() - troposphereM;
                phases.add(new Phase(
                        tracking.band(),
                        wavelengthM,
                        lengthM,
                        tracking.cn0DbHz(),
                        tracking.lockS(),
                        tracking.halfCycle(),
                        Double.NaN));
            }
        }
        return phases;
    }

    /**
     * From the best second signal. GLONASS delays each channel by its own amount, and BeiDou's group delays follow
     * another rule, so neither gives one.
     */
    @Nullable
    Dispersion dispersion(double modelledM) {
        Constellation constellation = measurement.satellite().constellation();
        Tracking second = null;
        for (Tracking tracking : measurement.signals()) {
            if (tracking.band() != Band.FIRST
                    && Double.isFinite(tracking.pseudorangeM())
                    && (second == null || worthDb(tracking) > worthDb(second))) {
                second = tracking;
            }
        }
        if (second == null || constellation == Constellation.GLONASS || constellation == Constellation.BEIDOU) {
            return null;
        }
        // Ionosphere and group delay both grow with the square of the wavelength.
        double ratio = measurement.carrierHz() / second.carrierHz();
        double gain = 1 / (ratio * ratio - 1);
        double delayM = gain * (second.pseudorangeM() - measurement.pseudorangeM()) - Orbit.LIGHT_MPS * groupDelayS;
        return new Dispersion(second.band(), delayM - modelledM, gain, second.cn0DbHz());
    }

    /** The broadcast group delay is not that of L5, which each satellite delays by its own amount. */
    private static double worthDb(Tracking tracking) {
        return tracking.cn0DbHz() - (tracking.band() == Band.L5 ? 30 : 0);
    }

    double rateMps() {
        return Orbit.LIGHT_MPS * (source.clockDrift() - measurement.dopplerHz() / measurement.carrierHz());
    }
}
