package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;

/**
 * A measurement joined with its satellite at the instant of transmission.
 *
 * @param rangeM the pseudorange, free of the satellite's clock, relativity and group delay
 */
record Signal(Measurement measurement, SatelliteState source, double rangeM, double accuracyM) {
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
                measurement, source, measurement.pseudorangeM() + Orbit.LIGHT_MPS * leadS, ephemeris.accuracyM());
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

    double rateMps() {
        return Orbit.LIGHT_MPS * (source.clockDrift() - measurement.dopplerHz() / measurement.carrierHz());
    }
}
