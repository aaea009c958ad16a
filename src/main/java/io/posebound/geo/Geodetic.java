package io.posebound.geo;

/** A position on WGS 84, with its height above the ellipsoid. */
public record Geodetic(double latDeg, double lonDeg, double heightM) {
    private static final double SEMI_MAJOR_AXIS_M = 6378137;
    private static final double FLATTENING = 1 / 298.257223563;
    private static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

    /** Fixed-point iteration on the latitude; each round gains two digits near the Earth's surface. */
    public static Geodetic ofEcef(Vec3 ecef) {
        double axial = Math.hypot(ecef.x(), ecef.y());
        double lat = Math.atan2(ecef.z(), axial * (1 - ECCENTRICITY_SQUARED));
        for (int round = 0; round < 5; round++) {
            double sin = Math.sin(lat);
            lat = Math.atan2(ecef.z() + ECCENTRICITY_SQUARED * primeVerticalM(sin) * sin, axial);
        }
        double sin = Math.sin(lat);
        double height =
                axial * Math.cos(lat) + ecef.z() * sin - SEMI_MAJOR_AXIS_M * SEMI_MAJOR_AXIS_M / primeVerticalM(sin);
        return new Geodetic(Math.toDegrees(lat), Math.toDegrees(Math.atan2(ecef.y(), ecef.x())), height);
    }

    public Vec3 toEcef() {
        double lat = Math.toRadians(latDeg);
        double lon = Math.toRadians(lonDeg);
        double sin = Math.sin(lat);
        double radius = primeVerticalM(sin);
        double axial = (radius + heightM) * Math.cos(lat);
        return new Vec3(
                axial * Math.cos(lon), axial * Math.sin(lon), (radius * (1 - ECCENTRICITY_SQUARED) + heightM) * sin);
    }

    private static double primeVerticalM(double sinLat) {
        return SEMI_MAJOR_AXIS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
    }
}
