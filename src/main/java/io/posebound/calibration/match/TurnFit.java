package io.posebound.calibration.match;

import io.posebound.calibration.fit.Estimate;
import io.posebound.calibration.fit.Innovations;
import io.posebound.calibration.fit.Regression;
import io.posebound.calibration.fit.Trace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A signal x against the satellites' course. With the yaw rate {@code w(t) = factor * x(t + delay) + offset} and the
 * speed v,
 *
 * <pre>
 * course = heading at the stretch's start + ∫ w dt + forward * w / v - compliance * w * v + random walk
 * </pre>
 *
 * where the compliance is the rear axle's slip in a bend, and the walk is the signal's noise, added up.
 *
 * @param offset in rad/s; for a difference of wheels, in rad for each metre driven
 * @param forwardM the antenna's place
 * @param scale the residuals' size, in the courses' sigmas
 * @param walkRad how far the walk goes in a second
 * @param cost the negative log-likelihood, by which fits to the same courses compare
 */
public record TurnFit(
        Estimate factor,
        Estimate offset,
        Estimate delayS,
        Estimate forwardM,
        double scale,
        double walkRad,
        double cost) {
    private static final double DELAY_SIGMA_S = 0.15;
    private static final double LEVER_SIGMA_M = 3;

    /** In rad for each m/s² of lateral acceleration: from a sports car's to a soft one's, at two sigmas. */
    private static final Estimate COMPLIANCE = new Estimate(0.004, 0.002);

    /** From a good gyro's to that of noisy wheels, and then to what a signal leaves that is no yaw rate. */
    private static final double[] WALKS_DEG = {0.02, 0.06, 0.2, 0.6, 2};

    private static final double MOST_WALK_RAD = Math.toRadians(1);
    private static final double OUTLIER_SIGMAS = 2;
    private static final double WIDEST_MARGIN = 0.45;
    private static final int ROUNDS = 2;
    private static final int LEAST_POINTS = 15;

    /** A gyro's fit. Null if the courses do not determine it. */
    public static @Nullable TurnFit ofGyro(Courses courses, Trace signal) {
        return new Problem(courses.points(), signal, courses.speedMps().scaled(0, 1)).solve();
    }

    /** The fit of right wheel minus left, where unequal tyres make an offset that grows with the speed. */
    public static @Nullable TurnFit ofWheels(Courses courses, Trace difference) {
        return new Problem(courses.points(), difference, courses.speedMps()).solve();
    }

    /** Whether the signal explains the course, and the sense of its turns is beyond doubt. */
    public boolean matches() {
        // Reflections last, and then pass for a walk. A strong match may have more of it.
        double margins = Math.abs(factor.value()) / factor.margin();
        return margins > 1 && scale < 4 && walkRad < MOST_WALK_RAD * (margins > 4 ? 3 : 1);
    }

    /** Whether the factor is known well enough to be used, with a bound on its error. */
    public boolean showsScale() {
        return matches() && factor.margin() < WIDEST_MARGIN * Math.abs(factor.value());
    }

    /** What a gyro in rad/s reads on a straight. The drive shows the true turn best at the signal's mean. */
    public Estimate biasAt(Trace signal) {
        double mean = signal.values().average().orElse(0);
        double meanTurn = factor.value() * mean + offset.value();
        double known = matches() ? factor.value() : 1;
        return new Estimate(
                mean - meanTurn / known, Math.hypot(offset.sigma(), meanTurn * Math.min(1, factor.sigma())));
    }

    /** The model is linear about the latest factor, offset and delay. */
    private static final class Problem {
        private final List<Courses.Point> points;
        private final Trace signal;
        private final Trace offsetShape;

        /** A raw field's mean is large, and would make the first two columns alike. */
        private final double mean;

        private double factor;
        private double offset;
        private double delayS;

        Problem(List<Courses.Point> points, Trace signal, Trace offsetShape) {
            this.points = points;
            this.signal = signal;
            this.offsetShape = offsetShape;
            mean = signal.values().average().orElse(0)
                    / Math.max(1e-9, offsetShape.values().average().orElse(1));
        }

        @Nullable
        TurnFit solve() {
            Regression.Fit plain = null;
            for (int round = 0; round < ROUNDS; round++) {
                plain = points.size() < LEAST_POINTS ? null : withoutWalk();
                if (plain == null) {
                    return null;
                }
                factor = plain.get(0).value();
                offset = plain.get(1).value() - factor * mean;
                delayS += plain.get(2).value();
            }
            Regression.Fit outliers = Objects.requireNonNull(plain);
            List<double[]> rows = points.stream().map(this::row).toList();
            return Arrays.stream(WALKS_DEG)
                    .mapToObj(walkDeg -> withWalk(rows, Math.toRadians(walkDeg), outliers))
                    .flatMap(Optional::stream)
                    .min(Comparator.comparingDouble(TurnFit::cost))
                    .orElse(null);
        }

        private Regression.@Nullable Fit withoutWalk() {
            Regression regression = regression();
            points.forEach(point -> add(regression, point, point.stretch(), row(point), point.sigmaRad()));
            return regression.solve();
        }

        private Optional<TurnFit> withWalk(List<double[]> rows, double walkRad, Regression.Fit outliers) {
            Regression regression = regression();
            Innovations filter = new Innovations(walkRad);
            double logSigmas = 0;
            for (int i = 0; i < points.size(); i++) {
                Courses.Point point = points.get(i);
                double doubtedRad = Math.max(
                        point.sigmaRad(), Math.abs(outliers.residuals().get(i)) / (OUTLIER_SIGMAS * outliers.scale()));
                if (i == 0 || point.stretch() != points.get(i - 1).stretch()) {
                    filter.restart(point.leg().timeS(), rows.get(i), doubtedRad);
                } else {
                    double[] news = rows.get(i).clone();
                    double sigmaRad = filter.whiten(point.leg().timeS(), news, point.sigmaRad(), doubtedRad);
                    add(regression, point, Regression.NO_GROUP, news, sigmaRad);
                    logSigmas += Math.log(sigmaRad / point.sigmaRad());
                }
            }
            double moreCost = logSigmas;
            return Optional.ofNullable(regression.solve())
                    .map(fit -> new TurnFit(
                            fit.get(0),
                            new Estimate(
                                    fit.get(1).value() - fit.get(0).value() * mean,
                                    fit.get(1).sigma()),
                            new Estimate(delayS + fit.get(2).value(), fit.get(2).sigma()),
                            fit.get(3),
                            fit.scale(),
                            walkRad * fit.scale(),
                            fit.cost() + moreCost));
        }

        private Regression regression() {
            return new Regression(5)
                    .prior(2, -delayS, DELAY_SIGMA_S)
                    .prior(3, 0, LEVER_SIGMA_M)
                    .prior(4, COMPLIANCE.value(), COMPLIANCE.sigma());
        }

        /** The course, then the five columns. */
        private double[] row(Courses.Point point) {
            double timeS = point.leg().timeS() + delayS;
            double halfS = point.leg().halfS();
            double shape = meanIntegral(offsetShape, timeS, halfS);
            double rate = factor * signal.mean(timeS, Math.max(0.1, halfS)) + offset * offsetShape.at(timeS);
            return new double[] {
                point.courseRad(),
                meanIntegral(signal, timeS, halfS) - mean * shape,
                shape,
                rate,
                rate / point.speedMps(),
                -rate * point.speedMps()
            };
        }

        private static void add(Regression regression, Courses.Point point, int group, double[] row, double sigma) {
            regression.add(point.leg().timeS(), group, row[0], sigma, Arrays.copyOfRange(row, 1, row.length));
        }

        /** Over a leg, by Simpson's rule. */
        private static double meanIntegral(Trace trace, double timeS, double halfS) {
            return (trace.integral(timeS - halfS) + 4 * trace.integral(timeS) + trace.integral(timeS + halfS)) / 6;
        }
    }
}
