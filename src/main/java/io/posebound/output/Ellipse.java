package io.posebound.output;

import io.posebound.estimation.Domain;

/**
 * An error ellipse in the units of NMEA's GST. North and east are the ellipse's own reach, so they lie between its
 * semi-axes, as those of a covariance do.
 *
 * @param majorAxisCentideg clockwise from north, below 180°
 */
record Ellipse(int majorCm, int minorCm, int majorAxisCentideg) {
    private static final double AXIS_ROUNDING_RAD = Math.toRadians(0.005);

    /**
     * The ellipse that, {@code scale} times as large, encloses the domain's bounds grown by a margin. It is the smaller
     * of the circle of the radius and the ellipse through the corners of the along and across bounds, whose semi-axes
     * are √2 times these.
     */
    static Ellipse around(Domain domain, double marginM, double scale) {
        double radiusM = least(domain.radiusM(), Rounded.MAX_LENGTH_M) + marginM;
        double growthM = marginM + radiusM * AXIS_ROUNDING_RAD;
        double alongM = Math.sqrt(2) * least(domain.alongM() + growthM, radiusM);
        double acrossM = Math.sqrt(2) * least(domain.acrossM() + growthM, radiusM);
        boolean circle = radiusM * radiusM <= alongM * acrossM;
        double axisDeg = domain.headingDeg() + (alongM >= acrossM ? 0 : 90);
        return new Ellipse(
                Rounded.up((circle ? radiusM : Math.max(alongM, acrossM)) / scale, 100),
                Rounded.up((circle ? radiusM : Math.min(alongM, acrossM)) / scale, 100),
                Math.floorMod(Math.round(axisDeg * 100), 18_000));
    }

    /** The circle that, {@code scale} times as large, has a radius grown by a margin. */
    static Ellipse circle(double radiusM, double marginM, double scale) {
        int radiusCm = Rounded.up((least(radiusM, Rounded.MAX_LENGTH_M) + marginM) / scale, 100);
        return new Ellipse(radiusCm, radiusCm, 0);
    }

    int northCm() {
        return reachCm(majorAxisCentideg);
    }

    int eastCm() {
        return reachCm(majorAxisCentideg - 9000);
    }

    private int reachCm(int offAxisCentideg) {
        double angleRad = Math.toRadians(offAxisCentideg / 100.0);
        return Math.min(
                majorCm, (int) Math.ceil(Math.hypot(majorCm * Math.cos(angleRad), minorCm * Math.sin(angleRad))));
    }

    /** NaN bounds nothing. */
    private static double least(double boundM, double limitM) {
        return boundM < limitM ? boundM : limitM;
    }
}
