package io.posebound.output;

import io.posebound.estimation.Domain;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.geo.Geodetic;

/**
 * A domain's point, heading and bounds in the integer units of the wire formats. The point and the heading round to the
 * nearest unit; the bounds grow by what that moves, and then round up.
 */
record Rounded(
        Place point,
        int headingCentideg,
        int headingBoundCentideg,
        int radiusCm,
        int alongCm,
        int acrossCm,
        int freeRadiusCm,
        int heightBoundCm) {
    /** Stands for a free radius or a height bound where there is none. */
    static final int NO_BOUND = -1;

    /** Beyond the Earth's diameter, so a longer bound says no more. In centimetres it fits 32 bits. */
    static final double MAX_LENGTH_M = 2e7;

    private static final int FULL_TURN_CENTIDEG = 36_000;
    private static final Pose UNUSABLE = new Pose(Status.FAULT, "the estimate is not a usable position", null);

    /**
     * A position in units of 1e-8 degrees and of millimetres.
     *
     * @param turnRad bounds the angle between the east-north-up frames at the exact and the rounded position
     */
    record Place(long latUnits, long lonUnits, int heightMm, double turnRad) {
        static final int DECIMALS = 8;
        static final double UNITS_PER_DEG = 1e8;

        /** Exceeds any vehicle's distance from the Earth's centre by more than the 43 km of the flattening's effect. */
        private static final double LEVER_M = 6.5e6;

        static Place of(Geodetic exact) {
            double lonDeg = Math.IEEEremainder(exact.lonDeg(), 360);
            long lat = Math.round(exact.latDeg() * UNITS_PER_DEG);
            long lon = Math.round(lonDeg * UNITS_PER_DEG);
            double turnDeg = Math.abs(lat / UNITS_PER_DEG - exact.latDeg()) + Math.abs(lon / UNITS_PER_DEG - lonDeg);
            return new Place(lat, lon, (int) Math.rint(exact.heightM() * 1000), Math.toRadians(turnDeg));
        }

        /**
         * How far the rounding can move the east and north coordinates of any point near the Earth, however far from
         * here: they are its ECEF vector times the frame's axes, plus a term of the flattening.
         */
        double shiftM() {
            return turnRad * LEVER_M;
        }
    }

    static Rounded of(Domain domain) {
        Place point = Place.of(domain.point());
        long heading = Math.round(domain.headingDeg() * 100);
        double turnDeg = Math.abs(heading / 100.0 - domain.headingDeg());
        double turnRad = Math.toRadians(turnDeg);
        double radiusM = capped(domain.radiusM());
        double alongM = Math.min(radiusM, capped(domain.alongM()));
        double acrossM = Math.min(radiusM, capped(domain.acrossM()));
        double boundDeg = domain.headingBoundDeg() + turnDeg + Math.toDegrees(point.turnRad());
        // Turning the axes by t gives along' <= along + across sin t, and never more than the radius.
        return new Rounded(
                point,
                Math.floorMod(heading, FULL_TURN_CENTIDEG),
                boundDeg < 180 ? up(boundDeg, 100) : FULL_TURN_CENTIDEG / 2,
                up(radiusM + point.shiftM(), 100),
                up(Math.min(radiusM, alongM + acrossM * turnRad) + point.shiftM(), 100),
                up(Math.min(radiusM, acrossM + alongM * turnRad) + point.shiftM(), 100),
                upIfAny(domain.freeRadiusM() + point.shiftM()),
                upIfAny(domain.heightBoundM()
                        + Math.abs(point.heightMm() / 1e3 - domain.point().heightM())));
    }

    private static int upIfAny(double boundM) {
        return boundM >= 0 && boundM < MAX_LENGTH_M ? up(boundM, 100) : NO_BOUND;
    }

    /** The pose itself, or a fault if its domain has no boxes or lacks a number that no bound can make up for. */
    static Pose sendable(Pose pose) {
        Domain domain = pose.domain();
        boolean usable = domain == null
                || (isPlace(domain.point())
                        && isPlace(domain.origin())
                        && Double.isFinite(domain.headingDeg())
                        && !domain.boxes().isEmpty());
        return usable ? pose : UNUSABLE;
    }

    /** The least count of units that reads back as at least {@code value}. NaN bounds nothing. */
    static int up(double value, double unitsPerOne) {
        double limited = Math.max(-MAX_LENGTH_M, capped(value));
        int units = (int) Math.rint(limited * unitsPerOne);
        return units / unitsPerOne < limited ? units + 1 : units;
    }

    static int down(double value, double unitsPerOne) {
        return -up(-value, unitsPerOne);
    }

    private static double capped(double lengthM) {
        return lengthM < MAX_LENGTH_M ? lengthM : MAX_LENGTH_M;
    }

    private static boolean isPlace(Geodetic place) {
        return Math.abs(place.latDeg()) <= 90 && Double.isFinite(place.lonDeg()) && Double.isFinite(place.heightM());
    }
}
