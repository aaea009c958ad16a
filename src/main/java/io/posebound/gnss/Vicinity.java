package io.posebound.gnss;

import io.posebound.geo.Geodetic;
import org.jspecify.annotations.Nullable;

/**
 * Roughly where the antenna is. Corrections need no more, and what they may be off by goes into {@link
 * Range#unmodelledM}.
 *
 * @param horizontalM how far from the centre it may be, along the ground
 * @param verticalM how far above or below; infinite when the height is unknown
 */
public record Vicinity(Geodetic centre, double horizontalM, double verticalM) {
    private static final double TOP_SPEED_MPS = 70;
    private static final double TOP_CLIMB_MPS = 3;

    /** Where a road vehicle can have got to. */
    Vicinity after(double seconds) {
        return new Vicinity(centre, horizontalM + TOP_SPEED_MPS * seconds, verticalM + TOP_CLIMB_MPS * seconds);
    }

    /** The narrower place and the narrower height of the two. Where they contradict each other, this one holds. */
    Vicinity narrowedBy(@Nullable Vicinity other) {
        if (other == null
                || atHeight(0).toEcef().minus(other.atHeight(0).toEcef()).norm() > horizontalM + other.horizontalM) {
            return this;
        }
        boolean heightsAgree = Math.abs(centre.heightM() - other.centre.heightM()) <= verticalM + other.verticalM;
        Vicinity place = other.horizontalM < horizontalM ? other : this;
        Vicinity height = heightsAgree && other.verticalM < verticalM ? other : this;
        return new Vicinity(place.atHeight(height.centre.heightM()), place.horizontalM, height.verticalM);
    }

    Geodetic atHeight(double heightM) {
        return new Geodetic(centre.latDeg(), centre.lonDeg(), heightM);
    }
}
