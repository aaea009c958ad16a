package io.posebound.evaluation;

import io.posebound.estimation.Domain;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import java.util.EnumSet;
import java.util.Set;

/**
 * One domain beside the truth.
 *
 * @param errorM the horizontal error of the point estimate
 * @param broken the bounds that the truth exceeds by more than the reference's own error
 * @param freeRadiusMissed likewise for the free radius, and {@code heightMissed} for the height bound. These two are
 *     judged on their own, and a bound that is absent is not missed
 */
public record Verdict(Truth truth, double errorM, Set<Bound> broken, boolean freeRadiusMissed, boolean heightMissed) {
    /** The claims that a domain makes. */
    public enum Bound {
        BOXES,
        RADIUS,
        ALONG,
        ACROSS,
        HEADING
    }

    /** Judges a domain by the truth at its time. */
    public static Verdict of(Domain domain, Truth truth) {
        Geodetic level = new Geodetic(
                domain.point().latDeg(),
                domain.point().lonDeg(),
                truth.position().heightM());
        Vec3 error = new LocalFrame(level).fromGeodetic(truth.position());
        double errorM = Math.hypot(error.x(), error.y());
        double sin = Math.sin(Math.toRadians(domain.headingDeg()));
        double cos = Math.cos(Math.toRadians(domain.headingDeg()));
        double twistDeg = Math.abs(Math.IEEEremainder(domain.headingDeg() - truth.headingDeg(), 360));
        Set<Bound> broken = EnumSet.noneOf(Bound.class);
        for (Bound bound : Bound.values()) {
            double excess =
                    switch (bound) {
                        case BOXES -> distanceFromBoxesM(domain, truth);
                        case RADIUS -> errorM - domain.radiusM();
                        case ALONG -> Math.abs(error.x() * sin + error.y() * cos) - domain.alongM();
                        case ACROSS -> Math.abs(error.x() * cos - error.y() * sin) - domain.acrossM();
                        case HEADING -> twistDeg - domain.headingBoundDeg();
                    };
            if (!(excess <= (bound == Bound.HEADING ? truth.headingErrorDeg() : truth.errorM()))) {
                broken.add(bound);
            }
        }
        double heightErrorM =
                Math.abs(domain.point().heightM() - truth.position().heightM());
        return new Verdict(
                truth,
                errorM,
                broken,
                errorM - domain.freeRadiusM() > truth.errorM(),
                heightErrorM - domain.heightBoundM() > truth.errorM());
    }

    public boolean missed() {
        return !broken.isEmpty();
    }

    /** Whether the domain, the free radius or the height bound misses. */
    public boolean missedAnything() {
        return missed() || freeRadiusMissed || heightMissed;
    }

    private static double distanceFromBoxesM(Domain domain, Truth truth) {
        Vec3 at = new LocalFrame(domain.origin()).fromGeodetic(truth.position());
        double leastSquared = Double.POSITIVE_INFINITY;
        for (Domain.Rectangle box : domain.boxes()) {
            double east = Math.max(0, Math.max(box.eastLo() - at.x(), at.x() - box.eastHi()));
            double north = Math.max(0, Math.max(box.northLo() - at.y(), at.y() - box.northHi()));
            leastSquared = Math.min(leastSquared, east * east + north * north);
        }
        return Math.sqrt(leastSquared);
    }
}
