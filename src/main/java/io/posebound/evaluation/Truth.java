package io.posebound.evaluation;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;

/**
 * The reference's pose at one instant.
 *
 * @param timeS GPS seconds since 1980-01-06
 * @param headingDeg clockwise from true north
 * @param errorM the reference's own horizontal error, which a domain is forgiven; {@code headingErrorDeg} likewise
 */
public record Truth(double timeS, Geodetic position, double headingDeg, double errorM, double headingErrorDeg) {
    /** An instant on the scale of {@link #timeS}. */
    public static double secondsOf(GpsTime time) {
        return (double) time.week() * GpsTime.SECONDS_PER_WEEK + time.towS();
    }

    /** The linear interpolation towards a later row. Angles take the short way round. */
    Truth towards(Truth next, double atS) {
        double share = next.timeS == timeS ? 0 : (atS - timeS) / (next.timeS - timeS);
        Geodetic to = next.position;
        return new Truth(
                atS,
                new Geodetic(
                        position.latDeg() + share * (to.latDeg() - position.latDeg()),
                        position.lonDeg() + share * Math.IEEEremainder(to.lonDeg() - position.lonDeg(), 360),
                        position.heightM() + share * (to.heightM() - position.heightM())),
                headingDeg + share * Math.IEEEremainder(next.headingDeg - headingDeg, 360),
                errorM + share * (next.errorM - errorM),
                headingErrorDeg + share * (next.headingErrorDeg - headingErrorDeg));
    }
}
