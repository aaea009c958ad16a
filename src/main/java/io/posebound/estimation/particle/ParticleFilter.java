package io.posebound.estimation.particle;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Evidence;
import io.posebound.estimation.Risk;
import io.posebound.estimation.RiskLedger;
import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.Status;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Budget;
import io.posebound.map.RoadMap;
import io.posebound.odometry.Calibration;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.util.MathUtils;
import org.jspecify.annotations.Nullable;

/** Algorithm 1. It is recursive, so unlike the other estimators it keeps its state from one solve to the next. */
final class ParticleFilter implements Stages.Estimator<DeadReckoning.Recent> {
    private static final int PARTICLES = 4_000;

    /** The first particles are drawn with this many times the covariance of a fix. */
    private static final double FIRST_SPREAD = 4;

    /** The filter starts again when every particle has been five standard deviations from the fixes for this long. */
    private static final double ASTRAY_S = 3;

    private static final double ASTRAY_DISTANCE = 25;

    /** Without a map the frame follows the vehicle in leaps of this length. */
    private static final double FRAME_RANGE_M = 2_000;

    private final Settings settings;
    private final @Nullable RoadMap map;
    private final @Nullable Surface surface;
    private final SplittableRandom random;
    private final Evolution evolution;
    private final FixLikelihood likelihood = new FixLikelihood();
    private final Cloud cloud = new Cloud(PARTICLES);

    private @Nullable Waypoint reached;
    private long fixesSeen;
    private @Nullable Tracking tracking;
    private boolean wasLost;

    /** What is known while the particles stand for something. */
    private record Tracking(LocalFrame frame, PointFix lastFix, double agreedS) {}

    ParticleFilter(Settings settings, @Nullable RoadMap map, long seed) {
        this.settings = settings;
        this.map = map;
        this.surface = map == null ? null : new Surface(map);
        this.random = new SplittableRandom(seed);
        this.evolution = new Evolution(settings.vehicle(), random);
    }

    @Override
    public Estimate solve(DeadReckoning.Recent recent, Budget budget) {
        Waypoint now = reached == null ? recent.waypoints().get(0) : reached;
        for (Waypoint next : recent.waypoints()) {
            if (next.timeS() > now.timeS()) {
                if (tracking != null) {
                    evolution.move(cloud.particles(), now, next);
                    constrain();
                }
                now = next;
            }
            for (DeadReckoning.Placed placed : recent.fixes()) {
                if (placed.number() > fixesSeen && placed.fix().timeS() <= now.timeS()) {
                    fixesSeen = placed.number();
                    correct(
                            placed.fix(),
                            now.locate(placed.where(), settings.vehicle().antennaM()));
                }
            }
        }
        reached = now;
        if (tracking != null) {
            return estimate(now.timeS(), tracking);
        }
        return wasLost
                ? new Estimate.Absent(now.timeS(), Status.FAULT, "no particle agrees with the map and the fixes")
                : new Estimate.Absent(now.timeS(), Status.STARTING, "waiting for enough satellites for a first fix");
    }

    private void correct(PointFix fix, Vec3 armM) {
        Tracking before = tracking == null ? start(fix, armM) : follow(tracking, fix);
        Vec3 antennaM = before.frame.fromEcef(fix.ecef());
        boolean agrees = likelihood.weigh(cloud.particles(), fix, antennaM, armM) < ASTRAY_DISTANCE;
        tracking = new Tracking(before.frame, fix, agrees ? fix.timeS() : before.agreedS);
        for (Particle particle : cloud.particles()) {
            if (map == null
                    || particle.facet == RoadMap.NO_FACET
                    || Double.isInfinite(map.verticalErrorM(particle.facet))) {
                particle.upM = antennaM.z() - armM.z();
            }
        }
        if (!cloud.renew(random) || (!agrees && fix.timeS() - before.agreedS > ASTRAY_S)) {
            lose();
        }
    }

    private Tracking start(PointFix fix, Vec3 armM) {
        LocalFrame frame = map == null ? new LocalFrame(Geodetic.ofEcef(fix.ecef())) : map.frame();
        Covariance spread = fix.covariance().times(FIRST_SPREAD);
        for (Particle particle : cloud.particles()) {
            evolution.scatter(particle);
            particle.moveTo(frame.fromEcef(fix.ecef()).plus(spread.draw(random)).minus(particle.toWorld(armM)));
            particle.facet = RoadMap.NO_FACET;
            particle.weight = surface == null ? 1 : surface.likelihood(particle);
        }
        likelihood.reset();
        return new Tracking(frame, fix, fix.timeS());
    }

    private Tracking follow(Tracking from, PointFix fix) {
        if (map != null || from.frame.fromEcef(fix.ecef()).norm() < FRAME_RANGE_M) {
            return from;
        }
        LocalFrame frame = new LocalFrame(Geodetic.ofEcef(fix.ecef()));
        Vec3 oldEast = frame.directionFromEcef(from.frame.directionToEcef(new Vec3(1, 0, 0)));
        for (Particle particle : cloud.particles()) {
            particle.moveTo(frame.fromEcef(from.frame.toEcef(particle.position())));
            particle.yawRad += StrictMath.atan2(oldEast.y(), oldEast.x());
        }
        return new Tracking(frame, from.lastFix, from.agreedS);
    }

    private void constrain() {
        if (surface == null) {
            return;
        }
        for (Particle particle : cloud.particles()) {
            if (particle.weight > 0) {
                particle.weight *= surface.likelihood(particle);
            }
        }
        if (!cloud.renew(random)) {
            lose();
        }
    }

    private void lose() {
        tracking = null;
        wasLost = true;
    }

    /** The mean, and a box of so many standard deviations as a Gaussian needs for the risk: 3.29 by default. */
    private Estimate estimate(double timeS, Tracking state) {
        double sigmas = Risk.sigmas(settings.risk());
        Vec3 mean = cloud.meanPosition();
        double yawRad = cloud.meanYawRad();
        double[] centre = {mean.x(), mean.y(), mean.z(), yawRad};
        double[] spread = {
            cloud.spread(p -> p.eastM - mean.x()),
            cloud.spread(p -> p.northM - mean.y()),
            cloud.spread(p -> p.upM - mean.z()),
            cloud.spread(p -> MathUtils.normalizeAngle(p.yawRad, yawRad) - yawRad)
        };
        Box box = new Box(4);
        for (int axis = 0; axis < 4; axis++) {
            box.set(axis, centre[axis] - sigmas * spread[axis], centre[axis] + sigmas * spread[axis]);
        }
        Calibration stated = Calibration.stated(settings.vehicle());
        PointFix fix = state.lastFix;
        return new Estimate.Found(
                timeS,
                state.frame,
                List.of(box),
                mean,
                yawRad,
                stated,
                settings.risk() * (1 - RiskLedger.PREDICTION_SHARE),
                false, // the predictor is not to cut the filter's own bounds down to the road
                map == null ? "no map" : "",
                new Evidence(fix.timeS(), fix.used().size(), fix.excluded(), 1));
    }
}
