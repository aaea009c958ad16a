package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import java.util.List;

/** What a receiver says, whatever its wire format. Messages are immutable, so they may cross threads. */
public sealed interface GnssMessage
        permits Ephemeris,
                GnssMessage.Measurements,
                GnssMessage.BaseMeasurements,
                GnssMessage.Interference,
                GnssMessage.Ionosphere,
                GnssMessage.LeapSeconds,
                GnssMessage.Unusable {
    /** All the measurements of one instant, at most one a satellite; {@code time} is on the receiver's clock. */
    record Measurements(GpsTime time, List<Measurement> measurements) implements GnssMessage {}

    /**
     * A base station's measurements of one instant, as its corrections state them. The phases of one constellation
     * and band share any fraction of a cycle; those of two constellations need not.
     *
     * @param station tells one base from another, together with its position
     * @param antennaEcef where the base says that its antenna is
     */
    record BaseMeasurements(GpsTime time, int station, Vec3 antennaEcef, List<Measurement> measurements)
            implements GnssMessage {}

    /**
     * What the receiver thinks of the radio spectrum. It says so once a second, also when all is clear.
     *
     * @param spoofed whether signals may be forged or simulated, or failed their authentication
     * @param jammedHz the centres of the interference that it could not cancel
     */
    record Interference(boolean spoofed, List<Double> jammedHz) implements GnssMessage {
        public boolean jammed() {
            return !jammedHz.isEmpty();
        }
    }

    /** The four amplitude and four period coefficients of the GPS ionosphere model, in seconds and semicircles. */
    record Ionosphere(GpsTime statedAt, List<Double> alpha, List<Double> beta) implements GnssMessage {}

    /** GPS time minus UTC: {@code before} until the instant {@code change}, and {@code after} from then on. */
    record LeapSeconds(GpsTime statedAt, int before, GpsTime change, int after) implements GnssMessage {
        public int at(GpsTime time) {
            return time.compareTo(change) < 0 ? before : after;
        }
    }

    /** Measurements came, in a form that gives no range. */
    record Unusable(Shortage reason) implements GnssMessage {}
}
