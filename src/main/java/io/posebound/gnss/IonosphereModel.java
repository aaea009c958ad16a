package io.posebound.gnss;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ionosphere's delay from the broadcast coefficients, or from the span of such coefficients when none is known. */
final class IonosphereModel {
    /** The coefficients follow the season and the Sun's activity, and are renewed every few days. */
    private static final double KEEPS_S = 3 * 86_400;

    private GnssMessage.@Nullable Ionosphere coefficients;
    private Orekit.@Nullable Klobuchar broadcast;

    /** A delay, and a bound either way on its distance from what current coefficients would give. */
    record Delay(double metres, double doubtM) {}

    /** The model with no daytime bulge, and with one of 40 ns (12 m at the zenith) that lasts 22 hours. */
    private static final class Extremes {
        static final List<Double> PERIOD = List.of(160_000.0, 0.0, 0.0, 0.0);
        static final Orekit.Klobuchar QUIET = new Orekit.Klobuchar(List.of(0.0, 0.0, 0.0, 0.0), PERIOD);
        static final Orekit.Klobuchar ACTIVE = new Orekit.Klobuchar(List.of(40e-9, 0.0, 0.0, 0.0), PERIOD);
    }

    /** Takes new coefficients, unless they are older than ones that still serve at {@code now}. */
    void accept(GnssMessage.Ionosphere stated, @Nullable GpsTime now) {
        if (coefficients == null
                || stated.statedAt().compareTo(coefficients.statedAt()) >= 0
                || (now != null && !isKnown(now))) {
            coefficients = stated;
            broadcast = null;
        }
    }

    boolean isKnown(GpsTime time) {
        return coefficients != null && Math.abs(time.secondsSince(coefficients.statedAt())) <= KEEPS_S;
    }

    Delay delay(GpsTime time, Geodetic place, double elevationRad, double azimuthRad, double carrierHz) {
        if (coefficients != null && isKnown(time)) {
            if (broadcast == null) {
                broadcast = new Orekit.Klobuchar(coefficients.alpha(), coefficients.beta());
            }
            return new Delay(broadcast.delayM(time, place, elevationRad, azimuthRad, carrierHz), 0);
        }
        double quietM = Extremes.QUIET.delayM(time, place, elevationRad, azimuthRad, carrierHz);
        double activeM = Extremes.ACTIVE.delayM(time, place, elevationRad, azimuthRad, carrierHz);
        // The doubt never falls below the night-time delay, since the bulge's length is not known either.
        return new Delay((quietM + activeM) / 2, Math.max(quietM, (activeM - quietM) / 2));
    }
}
