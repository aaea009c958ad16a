package io.posebound.estimation;

import io.posebound.geo.Geodetic;
import java.util.List;

/**
 * A point estimate with the bounds that hold the true pose at {@code risk}.
 *
 * @param headingDeg clockwise from true north
 * @param headingBoundDeg its half-width; 180 when unknown
 * @param radiusM bound on the horizontal error of the point; {@code alongM} and {@code acrossM} likewise, along the
 *     heading and across it
 * @param origin of the east-north-up frame of {@code boxes}
 * @param boxes at most {@link #MAX_BOXES}, which together cover the domain
 * @param speedMps negative in reverse; NaN without odometry, as is {@code yawRateDegS} (counter-clockwise positive)
 * @param fixAgeS the age of the newest epoch used
 * @param satellites how many were used at that epoch
 * @param faulty satellites found faulty, named as in RINEX
 * @param hypotheses how many separate places remain possible
 * @param freeRadiusM a bound like {@code radiusM} that does not rest on the map; NaN while there is none
 * @param heightBoundM bound on the error of the point's height; NaN while there is none
 * @param roads the ids of the map's roads that the domain touches; empty without the map, or if over {@link #MAX_ROADS}
 */
public record Domain(
        Geodetic point,
        double headingDeg,
        double headingBoundDeg,
        double radiusM,
        double alongM,
        double acrossM,
        double risk,
        Geodetic origin,
        List<Rectangle> boxes,
        double speedMps,
        double yawRateDegS,
        double fixAgeS,
        int satellites,
        List<String> faulty,
        int hypotheses,
        double freeRadiusM,
        double heightBoundM,
        Corrections corrections,
        List<String> roads) {
    public static final int MAX_BOXES = 32;
    public static final int MAX_ROADS = 8;

    /** The same bounds, with what they rest on and touch. */
    Domain with(double newFreeRadiusM, Corrections newCorrections, List<String> newRoads) {
        return new Domain(
                point,
                headingDeg,
                headingBoundDeg,
                radiusM,
                alongM,
                acrossM,
                risk,
                origin,
                boxes,
                speedMps,
                yawRateDegS,
                fixAgeS,
                satellites,
                faulty,
                hypotheses,
                newFreeRadiusM,
                heightBoundM,
                newCorrections,
                newRoads);
    }

    /** A horizontal box, in metres. */
    public record Rectangle(double eastLo, double eastHi, double northLo, double northHi) {}
}
