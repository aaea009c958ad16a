package io.posebound.geo;

/**
 * A Cartesian east-north-up frame: a rigid turn of ECEF, so it has no seams and keeps distances. Away from the origin
 * the ground drops below its plane, and true north turns away from its second axis.
 */
public final class LocalFrame {
    private final Geodetic origin;
    private final Vec3 originEcef;
    private final Vec3 east;
    private final Vec3 north;
    private final Vec3 up;

    public LocalFrame(Geodetic origin) {
        double lat = Math.toRadians(origin.latDeg());
        double lon = Math.toRadians(origin.lonDeg());
        this.origin = origin;
        this.originEcef = origin.toEcef();
        this.east = new Vec3(-Math.sin(lon), Math.cos(lon), 0);
        this.north = new Vec3(-Math.sin(lat) * Math.cos(lon), -Math.sin(lat) * Math.sin(lon), Math.cos(lat));
        this.up = new Vec3(Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat));
    }

    public Geodetic origin() {
        return origin;
    }

    public Vec3 fromEcef(Vec3 ecef) {
        return directionFromEcef(ecef.minus(originEcef));
    }

    public Vec3 toEcef(Vec3 local) {
        return originEcef.plus(directionToEcef(local));
    }

    public Vec3 fromGeodetic(Geodetic position) {
        return fromEcef(position.toEcef());
    }

    public Geodetic toGeodetic(Vec3 local) {
        return Geodetic.ofEcef(toEcef(local));
    }

    public Vec3 directionFromEcef(Vec3 direction) {
        return new Vec3(east.dot(direction), north.dot(direction), up.dot(direction));
    }

    public Vec3 directionToEcef(Vec3 local) {
        return east.times(local.x()).plus(north.times(local.y())).plus(up.times(local.z()));
    }

    /** Degrees clockwise from true north at {@code where}, in [0, 360), of a yaw counted from this frame's east. */
    public double headingDeg(Geodetic where, double yawRad) {
        Vec3 ecef = directionToEcef(new Vec3(Math.cos(yawRad), Math.sin(yawRad), 0));
        Vec3 there = new LocalFrame(where).directionFromEcef(ecef);
        return (Math.toDegrees(Math.atan2(there.x(), there.y())) + 360) % 360;
    }
}
