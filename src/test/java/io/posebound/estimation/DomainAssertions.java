package io.posebound.estimation;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import java.util.function.Supplier;

/** Reads a domain as its user would: on the ellipsoid, against true north. */
final class DomainAssertions {
    private DomainAssertions() {}

    /** Every bound of the domain holds a pose that is given in a frame. */
    static void assertHolds(Domain domain, LocalFrame frame, Vec3 truth, double yawRad, Object context) {
        Supplier<String> message = () -> context + ": " + truth + ", yaw " + yawRad + " outside " + domain;
        Geodetic where = frame.toGeodetic(truth);
        Vec3 error = new LocalFrame(domain.point()).fromGeodetic(where);
        double heading = Math.toRadians(domain.headingDeg());
        Vec3 nose = new LocalFrame(where)
                .directionFromEcef(frame.directionToEcef(new Vec3(Math.cos(yawRad), Math.sin(yawRad), 0)));
        double headingError = Math.IEEEremainder(Math.atan2(nose.x(), nose.y()) - heading, 2 * Math.PI);
        Vec3 local = new LocalFrame(domain.origin()).fromGeodetic(where);

        assertTrue(Math.hypot(error.x(), error.y()) <= domain.radiusM(), message);
        assertTrue(Math.abs(error.x() * Math.sin(heading) + error.y() * Math.cos(heading)) <= domain.alongM(), message);
        assertTrue(
                Math.abs(error.x() * Math.cos(heading) - error.y() * Math.sin(heading)) <= domain.acrossM(), message);
        assertTrue(Math.abs(Math.toDegrees(headingError)) <= domain.headingBoundDeg(), message);
        assertTrue(domain.headingDeg() >= 0 && domain.headingDeg() < 360 && domain.headingBoundDeg() <= 180, message);
        assertTrue(domain.boxes().size() <= 32, message);
        // The way through latitude and longitude rounds by less than this.
        double slackM = 1e-6;
        assertTrue(
                domain.boxes().stream()
                        .anyMatch(box -> box.eastLo() - slackM <= local.x()
                                && local.x() <= box.eastHi() + slackM
                                && box.northLo() - slackM <= local.y()
                                && local.y() <= box.northHi() + slackM),
                message);
    }
}
