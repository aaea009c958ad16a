package io.posebound.estimation.horizon.carrier;

import io.posebound.estimation.RiskLedger;
import io.posebound.estimation.Settings;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.PlanarRow;
import io.posebound.estimation.horizon.constraint.Constraint;
import io.posebound.estimation.horizon.constraint.PhaseConstraint;
import io.posebound.estimation.horizon.fit.Fit;
import io.posebound.estimation.horizon.fit.Follower;
import io.posebound.estimation.horizon.history.Epoch;
import io.posebound.estimation.horizon.history.Node;
import io.posebound.estimation.horizon.inversion.Enclosure;
import io.posebound.estimation.horizon.inversion.Inversion;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.estimation.horizon.track.Unknowns;
import io.posebound.geo.Vec3;
import io.posebound.gnss.BaseStation;
import io.posebound.odometry.Vehicle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the position by carrier phase. A cold search knows only what the ranges say. Once it leaves one place, that
 * anchors the track, and warm searches go on from what the anchors and the odometry foretell. No cycle count is kept,
 * so a slip costs one signal for a few epochs.
 */
public final class CarrierTracker {
    /** Cold searches check the anchors this often. Unconfirmed, a chain ends after so many warm searches. */
    private static final double CHECK_S = 5;

    private static final int LONGEST_CHAIN = 60;
    private static final double OLDEST_BASE_S = 20;
    private static final double WIDEST_COLD_M = 30;

    /** Candidates this near the likeliest, in its standard deviations, are one place. */
    private static final double SAME_SIGMAS = 5;

    /** The errors of the phases last for some epochs, so an anchor counts for less than one measurement. */
    private static final double ANCHOR_WEIGHT = 0.3;

    /** What lasts longer: of the antennas, and for each metre of baseline. */
    private static final double STEADY_M = 0.02;

    private static final double STEADY_PER_M = 2e-6;

    /** How far the body leans on a road's bank and its springs, and the fitted slope errs. */
    private static final double LEAN_RAD = 0.06;

    /** The antenna sways by this much from what the odometry foretells, whose variance is also doubled. */
    private static final double SWAY_M = 0.04;

    /** Places that a search left, about the place that it supposed. */
    private record Found(Vec3 supposedM, List<CycleSearch.Candidate> candidates) {
        static final Found NOTHING = new Found(Vec3.ZERO, List.of());

        Vec3 placeM(CycleSearch.Candidate candidate) {
            return supposedM.plus(candidate.offsetM());
        }

        /** Null unless all are one place. */
        PhaseConstraint.@Nullable Anchor anchor(double timeS) {
            if (candidates.isEmpty()) {
                return null;
            }
            CycleSearch.Candidate best = candidates.get(0);
            double farthestM = candidates.stream()
                    .mapToDouble(one -> one.offsetM().minus(best.offsetM()).norm())
                    .max()
                    .orElse(0);
            Vec3 variances = best.variancesM2();
            return farthestM > SAME_SIGMAS * Math.sqrt(variances.x() + variances.y() + variances.z())
                    ? null
                    : new PhaseConstraint.Anchor(timeS, placeM(best), variances.times(1 / ANCHOR_WEIGHT));
        }
    }

    private final Inversion inversion;
    private final double coldThreshold;
    private final double warmThreshold;
    private final List<PhaseConstraint.Anchor> anchors = new ArrayList<>();
    private final Follower follower = new Follower(0);
    private Vec3 baseEcef = Vec3.ZERO;
    private double checkedS = Double.NEGATIVE_INFINITY;
    private int warmSearches;

    public CarrierTracker(RiskLedger ledger) {
        inversion = new Inversion(ledger, RiskLedger.Test.CARRIER);
        coldThreshold = -Math.log(ledger.ofIntegers() / 2);
        warmThreshold = coldThreshold + Math.log(LONGEST_CHAIN);
    }

    public void forget() {
        anchors.clear();
        follower.forget();
    }

    /** Null where the phases say no more than {@code code}, the enclosure by the ranges alone. */
    public @Nullable Enclosure narrow(Enclosure code) {
        Problem problem = code.fit().problem();
        Node newest = problem.horizon().newest();
        Epoch epoch = newest.epoch();
        BaseStation base = epoch == null ? null : epoch.ranges().base();
        if (base != null && !base.antennaEcef().equals(baseEcef)) {
            baseEcef = base.antennaEcef();
            forget();
        }
        anchors.removeIf(anchor ->
                problem.nodes().stream().noneMatch(node -> node.timeS() == anchor.timeS() && node.epoch() != null));
        CandidateTrack foretold = anchors.isEmpty() ? null : follower.foretell(problem, Double.POSITIVE_INFINITY);
        Fit fit = foretold == null ? null : anchored(foretold);
        if (fit == null) {
            forget();
        }
        Found open = Found.NOTHING;
        if (epoch != null && base != null && Math.abs(base.ageS()) <= OLDEST_BASE_S) {
            int before = anchors.size();
            open = search(epoch, base, code, fit);
            if (!anchors.isEmpty() && anchors.get(anchors.size() - 1).timeS() == newest.timeS()) {
                fit = anchored(
                        fit == null || anchors.size() <= before
                                ? code.fit().track().copy()
                                : fit.track());
            }
        }
        Enclosure chained =
                fit == null || anchors.isEmpty() ? null : inversion.ofGaussian(fit, leanM(fit), steadyM(fit));
        if (chained != null && chained.radiusM() >= code.radiusM()) {
            forget();
        }
        return Stream.of(chained, union(open, code))
                .filter(Objects::nonNull)
                .filter(one -> one.radiusM() < code.radiusM())
                .min(Comparator.comparingDouble(Enclosure::radiusM))
                .orElse(null);
    }

    /**
     * Adds an anchor if the phases leave one place, and else returns the places that the ranges and the phases leave.
     */
    private Found search(Epoch epoch, BaseStation base, Enclosure code, @Nullable Fit chain) {
        double nowS = code.fit().problem().horizon().newest().timeS();
        PhaseConstraint.Anchor warm = chain == null || warmSearches >= LONGEST_CHAIN
                ? null
                : warm(epoch, base, chain).anchor(nowS);
        Found cold = Found.NOTHING;
        if ((warm == null || nowS >= checkedS + CHECK_S) && code.radiusM() < WIDEST_COLD_M) {
            checkedS = nowS;
            cold = cold(base, code);
        }
        PhaseConstraint.Anchor root = cold.anchor(nowS);
        if (chain != null && !cold.candidates.isEmpty() && !agrees(cold, chain)) {
            forget();
            warm = null;
        }
        PhaseConstraint.Anchor anchor = warm != null ? warm : root;
        if (anchor == null) {
            return cold;
        }
        warmSearches = root != null ? 0 : warmSearches + 1;
        anchors.add(anchor);
        return Found.NOTHING;
    }

    private Found warm(Epoch epoch, BaseStation base, Fit chain) {
        Vec3 supposedM = antennaM(chain);
        return new Found(
                supposedM,
                CycleSearch.of(
                        PhaseDifference.of(epoch, base, chain.problem(), supposedM),
                        covarianceM2(chain),
                        warmThreshold,
                        coldThreshold));
    }

    /** From a round Gaussian that is as wide as the ranges' enclosure is long. */
    private Found cold(BaseStation base, Enclosure code) {
        Vec3 supposedM = code.pointM().plus(armM(code.fit()));
        double levelM2 = Math.pow(code.radiusM() / 4, 2);
        double upM2 = Math.pow((code.upM().hi() - code.upM().lo()) / 9, 2);
        PhaseWindow window = PhaseWindow.of(code.fit().track(), base, supposedM);
        return new Found(
                supposedM.plus(window.nowLessMeanM()),
                CycleSearch.of(
                        window.means(),
                        new double[][] {{levelM2, 0, 0}, {0, levelM2, 0}, {0, 0, upM2}},
                        coldThreshold,
                        coldThreshold));
    }

    private static boolean agrees(Found cold, Fit chain) {
        double[][] covariance = covarianceM2(chain);
        double withinM = SAME_SIGMAS * Math.sqrt(covariance[0][0] + covariance[1][1] + covariance[2][2]);
        return cold.candidates.stream()
                .anyMatch(one -> cold.placeM(one).minus(antennaM(chain)).norm() < withinM);
    }

    /** Several places, each with the heading that the ranges give. */
    private @Nullable Enclosure union(Found found, Enclosure code) {
        if (found.candidates.isEmpty()) {
            return null;
        }
        Fit fit = code.fit();
        Vehicle vehicle = fit.problem().settings().vehicle();
        double armErrorM = Planar.of(vehicle.antennaM()).norm() * Math.min(2, code.yawBoundRad())
                + vehicle.antennaErrorM().norm();
        Vec3 lessM = armM(fit).minus(leanM(fit));
        double sigmaM = Math.sqrt(found.candidates.stream()
                .map(CycleSearch.Candidate::variancesM2)
                .mapToDouble(v -> v.x() + v.y() + v.z())
                .max()
                .orElseThrow());
        return inversion.ofPlaces(
                code,
                found.candidates.stream()
                        .map(one -> found.placeM(one).minus(lessM))
                        .toList(),
                sigmaM,
                steadyM(fit) + armErrorM);
    }

    private Fit anchored(CandidateTrack start) {
        List<Constraint> constraints = new ArrayList<>(Fit.WITHOUT_MAP);
        constraints.add(new PhaseConstraint(List.copyOf(anchors)));
        Fit fit = Fit.from(start, constraints, anchors.size() < 3 ? 3 : 1);
        follower.keep(fit);
        return fit;
    }

    /** A bound on the errors that all anchors share. */
    private double steadyM(Fit fit) {
        Settings settings = fit.problem().settings();
        double baselineM =
                fit.problem().frame().fromEcef(baseEcef).minus(antennaM(fit)).norm();
        return STEADY_M
                + STEADY_PER_M * baselineM
                + LEAN_RAD * Math.abs(settings.vehicle().antennaM().z())
                + settings.datum().errorM();
    }

    /** On a slope the reference point is uphill of where it would be on the level, for the same antenna. */
    private static Vec3 leanM(Fit fit) {
        int newest = fit.problem().newest();
        Vec3 antennaM = fit.problem().settings().vehicle().antennaM();
        double slope = fit.track().get(newest, Unknowns.SLOPE);
        Planar aheadM = fit.track().pair(newest, Unknowns.HEADING).times(slope * antennaM.z());
        return new Vec3(aheadM.x(), aheadM.y(), -slope * antennaM.x());
    }

    private static Vec3 antennaM(Fit fit) {
        int newest = fit.problem().newest();
        Planar place = fit.track().trueAntenna(newest, Planar.ZERO).value();
        return new Vec3(
                place.x(), place.y(), fit.track().trueAntennaUp(newest, 0).value());
    }

    /** From the reference point to the antenna. */
    private static Vec3 armM(Fit fit) {
        Planar armM = fit.track()
                .pair(fit.problem().newest(), Unknowns.HEADING)
                .times(fit.track().leverM());
        return new Vec3(
                armM.x(),
                armM.y(),
                fit.problem().settings().vehicle().antennaM().z());
    }

    private static double[][] covarianceM2(Fit fit) {
        int newest = fit.problem().newest();
        PlanarRow place = fit.track().trueAntenna(newest, Planar.ZERO);
        double[][] covariance = fit.equations()
                .covariance(
                        place.along(Planar.ONE),
                        place.along(Planar.ONE.left()),
                        fit.track().trueAntennaUp(newest, 0));
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                covariance[i][j] = 2 * covariance[i][j] + (i == j ? SWAY_M * SWAY_M : 0);
            }
        }
        return covariance;
    }
}
