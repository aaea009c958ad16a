package io.posebound.estimation.particle;

import io.posebound.geo.Vec3;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Line 5 of Algorithm 1. The error of a fix is white noise plus a first-order autoregressive drift, which starts afresh
 * when the satellites change. Given a particle's path the drift is Gaussian, so each particle carries its mean, and one
 * Kalman covariance serves them all.
 */
final class FixLikelihood {
    private static final double CORRELATION_S = 60;

    /** The share of a fix's covariance that drifts. The paper gives none. */
    private static final double DRIFT_SHARE = 0.5;

    private @Nullable PointFix last;
    private Covariance drift = new Covariance(0, 0, 0);

    /**
     * Weighs the particles, and returns the least squared Mahalanobis distance between the fix and one that counts.
     *
     * @param antennaM the fix in the particles' frame
     * @param armM the antenna at the instant of the fix, in the particles' body frame
     */
    double weigh(List<Particle> particles, PointFix fix, Vec3 antennaM, Vec3 armM) {
        double kept = last == null || !last.used().equals(fix.used())
                ? 0
                : StrictMath.exp(-Math.abs(fix.timeS() - last.timeS()) / CORRELATION_S);
        last = fix;
        Covariance white = fix.covariance().times(1 - DRIFT_SHARE);
        Covariance prior = drift.times(kept * kept).plus(fix.covariance().times(DRIFT_SHARE * (1 - kept * kept)));
        Covariance information = prior.plus(white).inverse();
        drift = prior.inverse().plus(white.inverse()).inverse();
        double[] distances = new double[particles.size()];
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < distances.length; i++) {
            Particle particle = particles.get(i);
            Vec3 error = antennaM.minus(particle.position()).minus(particle.toWorld(armM));
            double east = error.x() - kept * particle.driftEastM;
            double north = error.y() - kept * particle.driftNorthM;
            double scaledEast = information.east(east, north);
            double scaledNorth = information.north(east, north);
            particle.driftEastM = kept * particle.driftEastM + prior.east(scaledEast, scaledNorth);
            particle.driftNorthM = kept * particle.driftNorthM + prior.north(scaledEast, scaledNorth);
            distances[i] = east * scaledEast + north * scaledNorth;
            least = particle.weight > 0 ? Math.min(least, distances[i]) : least;
        }
        for (int i = 0; i < distances.length; i++) {
            particles.get(i).weight *= StrictMath.exp(Math.min(0, least - distances[i]) / 2);
        }
        return least;
    }

    void reset() {
        last = null;
    }
}
