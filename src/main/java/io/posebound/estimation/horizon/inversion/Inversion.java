package io.posebound.estimation.horizon.inversion;

import static io.posebound.estimation.horizon.track.Unknowns.GYRO_BIAS;
import static io.posebound.estimation.horizon.track.Unknowns.MAP_UP;
import static io.posebound.estimation.horizon.track.Unknowns.SHIFT;

import io.posebound.estimation.Risk;
import io.posebound.estimation.RiskLedger;
import io.posebound.estimation.horizon.algebra.NormalEquations;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.PlanarRow;
import io.posebound.estimation.horizon.algebra.Row;
import io.posebound.estimation.horizon.algebra.Spread;
import io.posebound.estimation.horizon.constraint.Constraint;
import io.posebound.estimation.horizon.constraint.HeightConstraint;
import io.posebound.estimation.horizon.fit.Fit;
import io.posebound.estimation.horizon.fit.Starts;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Unknowns;
import io.posebound.geo.Vec3;
import io.posebound.interval.Budget;
import io.posebound.interval.Interval;
import io.posebound.odometry.Calibration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * From a fit to an {@link Enclosure}. The newest position is the fit's, plus a shift of the whole track, plus a rest.
 * The shift is what the ranges say, with all their peaks and tails, and is searched. The rest is the doubt about the
 * track's shape and about what no range can show; it is a sum of many small errors, and taken as Gaussian.
 */
public final class Inversion {
    /** The point is a mean of the region, weighed by the likelihood to the power of one over this. */
    public static final double POINT_SOFTNESS = 3;

    /** The searches have three grains, each this much coarser and wider than the last. */
    private static final int COARSER = 4;

    private static final int COARSEST = COARSER * COARSER;

    /** When a coarse search leaves only this share of the finest one's reach, the next is due after so long. */
    private static final double CLEAR_SHARE = 0.7;

    private static final double CLEAR_S = 5;

    /** A fit is made again from a shift that is this much better, and this far away. */
    private static final double REFIT_GAIN = 2;

    private static final double REFIT_M = 4;
    private static final int REFIT_ROUNDS = 5;

    /** What is known of the shift's height without the ranges. */
    public record Rise(double expectedM, double varianceM2) {
        public static final Rise UNKNOWN = new Rise(0, 1e8);
    }

    /** The fit that was used in the end, and its enclosure; null where the ranges do not bound the position. */
    public record Result(Fit fit, @Nullable Enclosure enclosure) {}

    private final RiskLedger ledger;
    private final RiskLedger.Test test;
    private double clearUntilS = Double.NEGATIVE_INFINITY;

    public Inversion(RiskLedger ledger, RiskLedger.Test test) {
        this.ledger = ledger;
        this.test = test;
    }

    public Result of(Fit fit, Budget budget) {
        return of(fit, budget, true);
    }

    /** From the coarsest grain that is due to the finest whose reach holds all that passed. */
    private Result of(Fit fit, Budget budget, boolean mayRefit) {
        CandidateTrack track = fit.track();
        List<Series> satellites = Series.of(track);
        Rise rise = rise(fit);
        double[][] ofShift = covarianceOfShift(satellites, rise);
        Spread rest = rest(fit, ofShift);
        double threshold = ledger.threshold(test);
        double finestM = ShiftCost.finestStepM(fit.problem());
        double nowS = fit.problem().horizon().newest().timeS();
        int grain = mayRefit && nowS < clearUntilS ? 1 : COARSER;
        int ceiling = COARSEST;
        int floor = 1;
        ShiftSet passed = null;
        Spread passedRest = rest;
        while (grain >= floor && grain <= ceiling) {
            ShiftCost cost = ShiftCost.of(satellites, grain * finestM, rise);
            // A rest much narrower than the shift's own cost would need a far finer grid.
            Spread wide = rest.atLeast(0.5
                    / Math.max(1e-3, Math.max(cost.curvature(new Vec3(1, 0, 0)), cost.curvature(new Vec3(0, 1, 0)))));
            ShiftSet set = new ShiftSearch(cost, threshold, 1 / wide.minor()).run(budget);
            if (mayRefit && set.gain() > REFIT_GAIN && set.best().norm() > REFIT_M * grain) {
                double[] clocksM =
                        set.clocksM().stream().mapToDouble(Double::doubleValue).toArray();
                return of(
                        Fit.from(Starts.moved(track, set.best(), clocksM), fit.constraints(), REFIT_ROUNDS),
                        budget,
                        false);
            }
            if (set.bounded()) {
                passed = set;
                passedRest = wide;
                double reachShare = set.reachShare() * COARSER;
                if (grain == COARSER) {
                    clearUntilS = reachShare < CLEAR_SHARE ? nowS + CLEAR_S : nowS;
                }
                ceiling = reachShare < 1 ? grain / COARSER : 0;
                grain /= COARSER;
            } else {
                grain *= COARSER;
                floor = grain;
            }
        }
        return new Result(fit, passed == null ? null : enclose(fit, passed, passedRest, ofShift, rise));
    }

    /** For a fit that is Gaussian throughout, moved by a known vector and by up to {@code plusM} along each axis. */
    public Enclosure ofGaussian(Fit fit, Vec3 byM, double plusM) {
        int newest = fit.problem().newest();
        PlanarRow place = fit.track().reference(newest);
        Row up = fit.track().referenceUp(newest);
        Vec3 pointM = new Vec3(place.value().x(), place.value().y(), up.value()).plus(byM);
        return enclosure(
                fit,
                regionAbout(List.of(pointM), fit.spread(place), plusM),
                pointM,
                heightsAbout(
                        List.of(pointM),
                        fit.sigma(up),
                        plusM
                                + fit.problem()
                                        .settings()
                                        .vehicle()
                                        .antennaErrorM()
                                        .z()),
                1);
    }

    /** Another enclosure's heading, at any of some places, each with a Gaussian error and up to {@code plusM}. */
    public Enclosure ofPlaces(Enclosure headed, List<Vec3> placesM, double sigmaM, double plusM) {
        return new Enclosure(
                headed.fit(),
                regionAbout(placesM, Spread.of(sigmaM * sigmaM, 0, sigmaM * sigmaM), plusM),
                placesM.get(0),
                heightsAbout(placesM, sigmaM, plusM),
                headed.yawRad(),
                headed.yawBoundRad(),
                headed.calibration());
    }

    private Region regionAbout(List<Vec3> placesM, Spread spread, double plusM) {
        return Region.of(
                Planar.ZERO,
                placesM.stream()
                        .map(place -> new ShiftSet.Column(Planar.of(place), new Planar(plusM, plusM), 0))
                        .toList(),
                spread.atLeast(1e-6),
                ledger.threshold(test));
    }

    private Interval heightsAbout(List<Vec3> placesM, double sigmaM, double plusM) {
        double halfM = ledger.sigmas(test, RiskLedger.Part.HEIGHT) * sigmaM + plusM;
        return Interval.of(
                placesM.stream().mapToDouble(Vec3::z).min().orElseThrow() - halfM,
                placesM.stream().mapToDouble(Vec3::z).max().orElseThrow() + halfM);
    }

    private Enclosure enclose(Fit fit, ShiftSet set, Spread rest, double[][] ofShift, Rise rise) {
        ShapeDoubt doubt = ShapeDoubt.of(
                fit.problem().horizon(),
                set.reachM(),
                Math.sqrt(2 * ledger.threshold(test)) * Spread.of(ofShift).largestSigma());
        int newest = fit.problem().newest();
        Region region = Region.of(
                fit.track().reference(newest).value(),
                set.columns(),
                rest.beyond(Math.pow(fit.problem().law().shiftSigmaM(), 2), doubt.ofPlace()),
                ledger.threshold(test));
        Row up = fit.track().referenceUp(newest);
        double sigmas = ledger.sigmas(test, RiskLedger.Part.HEIGHT);
        double upM = up.value();
        double belowM = sigmas * fit.sigma(up);
        double aboveM = belowM;
        if (rise.equals(Rise.UNKNOWN)) {
            double stretch = Math.max(1, sigmas / Math.sqrt(2 * ledger.threshold(test)));
            double restM = sigmas * Math.sqrt(Math.max(0, Math.pow(fit.sigma(up), 2) - ofShift[2][2]));
            upM += set.best().z();
            belowM = Math.hypot(stretch * (set.best().z() - set.upLoM()), restM);
            aboveM = Math.hypot(stretch * (set.upHiM() - set.best().z()), restM);
        }
        Planar point = region.mean(POINT_SOFTNESS);
        return enclosure(
                fit,
                region,
                new Vec3(point.x(), point.y(), upM),
                Interval.of(upM - belowM, upM + aboveM),
                doubt.ofHeading());
    }

    private Enclosure enclosure(Fit fit, Region region, Vec3 pointM, Interval upM, double doubt) {
        CandidateTrack track = fit.track();
        int newest = fit.problem().newest();
        Calibration stated = Calibration.stated(fit.problem().settings().vehicle());
        Row yaw = track.yaw(newest);
        if (!track.knowsHeading()) {
            return new Enclosure(fit, region, pointM, upM, yaw.value(), Math.PI, stated);
        }
        // Bias and scale share one part of the risk.
        double sigmas = Risk.sigmas(ledger.of(test, RiskLedger.Part.CALIBRATION) / 2);
        Row bias = new Row()
                .of(track.get(newest, GYRO_BIAS))
                .by(fit.problem().unknowns().of(newest, GYRO_BIAS), 1);
        Interval biasRadS = within(bias.value(), sigmas * fit.sigma(bias), stated.biasHiRadS());
        Row scale = track.speedScale(newest);
        Interval scales = within(scale.value(), sigmas * fit.sigma(scale), stated.scaleHi());
        double boundRad = Math.min(Math.PI, doubt * ledger.sigmas(test, RiskLedger.Part.HEADING) * fit.sigma(yaw));
        return new Enclosure(
                fit,
                region,
                pointM,
                upM,
                yaw.value(),
                boundRad,
                new Calibration(biasRadS.lo(), bias.value(), biasRadS.hi(), scales.lo(), scale.value(), scales.hi()));
    }

    /** No wider than the user's bound, unless the value itself is beyond that. */
    private static Interval within(double value, double half, double stated) {
        double limit = Math.abs(value) > stated ? Double.POSITIVE_INFINITY : stated;
        return Interval.of(Math.max(-limit, value - half), Math.min(limit, value + half));
    }

    private static Rise rise(Fit fit) {
        for (Constraint constraint : fit.constraints()) {
            if (constraint instanceof HeightConstraint heights && Double.isFinite(heights.steadyVarianceM2())) {
                return new Rise(
                        fit.track().common(SHIFT + 2) - fit.track().common(MAP_UP),
                        heights.steadyVarianceM2()
                                + Math.pow(2 * fit.problem().law().shiftSigmaM(), 2));
            }
        }
        return Rise.UNKNOWN;
    }

    /** What the fit's curvature gives for the shift alone. */
    private static double[][] covarianceOfShift(List<Series> satellites, Rise rise) {
        NormalEquations equations = NormalEquations.dense(3 + Unknowns.CLOCKS);
        equations.clear(true);
        equations.addGaussian(new Row().by(2, 1), rise.varianceM2);
        for (Series series : satellites) {
            Vec3 sight = series.sight();
            equations.addGaussian(
                    new Row().by(0, sight.x()).by(1, sight.y()).by(2, sight.z()).by(3 + series.clock(), -1),
                    1 / (series.information() + 1e-9) + series.biasSigmaM() * series.biasSigmaM());
        }
        equations.factor();
        return equations.covariance(new Row().by(0, 1), new Row().by(1, 1), new Row().by(2, 1));
    }

    /** The fit's spread less that of the shift, and at least the shift that no range can show. */
    private static Spread rest(Fit fit, double[][] ofShift) {
        PlanarRow place = fit.track().reference(fit.problem().newest());
        double[][] whole = fit.equations().covariance(place.along(Planar.ONE), place.along(Planar.ONE.left()));
        Spread rest = Spread.of(whole[0][0] - ofShift[0][0], whole[0][1] - ofShift[0][1], whole[1][1] - ofShift[1][1]);
        // A doubt about the heading moves the end of a long track along an arc, which leaves its tangent.
        double bendM = fit.track().knowsHeading() ? 2 * fit.track().headingSigmaRad() * rest.largestSigma() : 0;
        return new Spread(rest.axis(), rest.major(), rest.minor() + bendM * bendM)
                .atLeast(Math.pow(fit.problem().law().shiftSigmaM(), 2));
    }
}
