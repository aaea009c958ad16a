package io.posebound.estimation.particle;

import io.posebound.geo.Vec3;
import io.posebound.map.FacetSet;
import io.posebound.map.RoadMap;
import org.jspecify.annotations.Nullable;

/** The map as the particle filter sees it. One thread uses an instance. */
final class Surface {
    /** The likelihood falls from 1 to 0 over this distance from the road, as in the paper. */
    private static final double TAPER_M = 0.5;

    /** A facet that is further above or below a particle belongs to another level. */
    private static final double SAME_LEVEL_M = 2;

    private static final double[] SEARCH_RADII_M = {20, 200, 2000};

    /** Stands for the lean of the lever arm and the slope under a misplaced fix. */
    private static final double LEAST_HEIGHT_SIGMA_M = 0.3;

    private final RoadMap map;
    private final FacetSet near = new FacetSet();

    record Height(double upM, double variance) {}

    Surface(RoadMap map) {
        this.map = map;
    }

    /** The height of the road under a point, less certain the further off it lies; null if the map has none. */
    @Nullable
    Height nearestHeight(Vec3 point, double slope) {
        for (double radiusM : SEARCH_RADII_M) {
            int facet = nearest(point.x(), point.y(), point.z(), radiusM, Double.POSITIVE_INFINITY);
            if (facet != RoadMap.NO_FACET) {
                double boundM = map.verticalErrorM(facet) + slope * map.distanceM(facet, point.x(), point.y());
                double variance = boundM * boundM / 3 + LEAST_HEIGHT_SIGMA_M * LEAST_HEIGHT_SIGMA_M;
                return Double.isFinite(boundM) ? new Height(map.upAt(facet, point.x(), point.y()), variance) : null;
            }
        }
        return null;
    }

    /** Line 7 of Algorithm 1: the trapezoidal likelihood. It also sets the particle down on the road. */
    double likelihood(Particle particle) {
        double errorM = map.statedHorizontalErrorM();
        int facet = particle.facet;
        if (facet == RoadMap.NO_FACET || map.distanceM(facet, particle.eastM, particle.northM) > 0) {
            double levelM = facet == RoadMap.NO_FACET ? Double.POSITIVE_INFINITY : SAME_LEVEL_M;
            facet = nearest(particle.eastM, particle.northM, particle.upM, errorM + TAPER_M, levelM);
        }
        if (facet == RoadMap.NO_FACET) {
            return 0;
        }
        particle.facet = facet;
        if (Double.isFinite(map.verticalErrorM(facet))) {
            particle.upM = map.upAt(facet, particle.eastM, particle.northM);
        }
        double offM = map.distanceM(facet, particle.eastM, particle.northM) - errorM;
        return Math.max(0, Math.min(1, 1 - offM / TAPER_M));
    }

    /** Nearness is mostly horizontal; the height decides between levels. */
    private int nearest(double eastM, double northM, double upM, double radiusM, double levelM) {
        map.facetsIn(eastM - radiusM, eastM + radiusM, northM - radiusM, northM + radiusM, near);
        int best = RoadMap.NO_FACET;
        double leastM = Double.POSITIVE_INFINITY;
        for (int i = 0; i < near.size(); i++) {
            int facet = near.get(i);
            double asideM = map.distanceM(facet, eastM, northM);
            if (asideM <= radiusM && asideM < leastM) {
                double gapM =
                        Math.max(0, Math.abs(map.upAt(facet, eastM, northM) - upM) - 2 * map.verticalErrorM(facet));
                if (gapM <= levelM && asideM + gapM / 10 < leastM) {
                    best = facet;
                    leastM = asideM + gapM / 10;
                }
            }
        }
        return best;
    }
}
