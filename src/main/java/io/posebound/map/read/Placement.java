package io.posebound.map.read;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.map.MapSource;

/** Where on Earth a file's coordinates lie. A height of NaN, for none, stays NaN. */
@FunctionalInterface
interface Placement {
    /** Longitude, latitude and height. */
    Placement GEOGRAPHIC = (x, y, z) -> new Geodetic(y, x, z);

    /** The height is still in the file's own reference. */
    Geodetic place(double x, double y, double z);

    static boolean isDeclared(MapSource source) {
        return source.crs() != null || source.origin() != null;
    }

    /** By the declared system, by the declared origin, as offsets from the origin in the system, or geographic. */
    static Placement of(Import job) {
        String crs = job.source().crs();
        Geodetic origin = job.source().origin();
        if (crs != null) {
            return new Projection(job, crs, origin);
        }
        if (origin == null) {
            return GEOGRAPHIC;
        }
        LocalFrame frame = new LocalFrame(origin);
        return (x, y, z) -> {
            Geodetic point = frame.toGeodetic(new Vec3(x, y, Double.isNaN(z) ? 0 : z));
            return Double.isNaN(z) ? new Geodetic(point.latDeg(), point.lonDeg(), z) : point;
        };
    }
}
