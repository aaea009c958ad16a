package io.posebound.estimation.horizon.algebra;

import io.posebound.geo.Vec3;

/** A horizontal vector as a complex number, so that a product turns and scales. */
public record Planar(double x, double y) {
    public static final Planar ZERO = new Planar(0, 0);
    public static final Planar ONE = new Planar(1, 0);

    public static Planar turn(double angleRad) {
        return new Planar(Math.cos(angleRad), Math.sin(angleRad));
    }

    /** The first two components. */
    public static Planar of(Vec3 vector) {
        return new Planar(vector.x(), vector.y());
    }

    public Planar plus(Planar other) {
        return new Planar(x + other.x, y + other.y);
    }

    public Planar minus(Planar other) {
        return new Planar(x - other.x, y - other.y);
    }

    public Planar times(double factor) {
        return new Planar(x * factor, y * factor);
    }

    public Planar times(Planar other) {
        return new Planar(x * other.x - y * other.y, x * other.y + y * other.x);
    }

    /** Turned a quarter counter-clockwise. */
    public Planar left() {
        return new Planar(-y, x);
    }

    public Planar mirrored() {
        return new Planar(x, -y);
    }

    public double dot(Planar other) {
        return x * other.x + y * other.y;
    }

    public double norm() {
        return Math.sqrt(x * x + y * y);
    }

    public double angleRad() {
        return Math.atan2(y, x);
    }

    /** Of length one; the first axis for zero. */
    public Planar unit() {
        double norm = norm();
        return norm < 1e-9 ? ONE : times(1 / norm);
    }
}
