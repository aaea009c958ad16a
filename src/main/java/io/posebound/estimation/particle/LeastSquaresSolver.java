package io.posebound.estimation.particle;

import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.TimedEpoch;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeEpoch;
import io.posebound.gnss.RangeError;
import io.posebound.gnss.Satellite;
import io.posebound.map.RoadMap;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Line 4 of Algorithm 1: weighted least squares for the antenna and a clock for each constellation, with the height of
 * the nearest road as one more measurement. Ranges that may be reflections weigh less, and are left out if they are
 * plainly too long.
 */
final class LeastSquaresSolver implements Stages.Solver<PointFix> {
    /** The root mean square of what a reflection adds to a range. */
    private static final double REFLECTION_M = 20;

    private static final double EXCLUSION_SIGMAS = 3;
    private static final double WIDEST_SIGMA_M = 100;
    private static final double CONVERGED_M = 0.01;
    private static final int MOST_ROUNDS = 10;

    private final Settings settings;
    private final @Nullable RoadMap map;
    private final @Nullable Surface surface;

    private record Observation(Satellite satellite, Vec3 positionM, double rangeM, RangeError error) {
        /** The bias is taken as uniform within its bound. */
        double directVariance() {
            return error.sigmaM() * error.sigmaM() + error.biasM() * error.biasM() / 3;
        }

        double variance() {
            return directVariance() + error.faultProbability() * REFLECTION_M * REFLECTION_M;
        }
    }

    private record Fit(Vec3 antennaM, Covariance covariance, RealVector residualsM, int redundancy) {}

    LeastSquaresSolver(Settings settings, @Nullable RoadMap map) {
        this.settings = settings;
        this.map = map;
        this.surface = map == null ? null : new Surface(map);
    }

    @Override
    public @Nullable PointFix solve(TimedEpoch timed) {
        RangeEpoch epoch = timed.epoch();
        LocalFrame frame = map == null ? new LocalFrame(Geodetic.ofEcef(epoch.nearEcef())) : map.frame();
        List<Observation> used = new ArrayList<>();
        for (Range range : epoch.ranges()) {
            RangeError error = settings.errorModel().errorOf(range);
            if (error != null) {
                used.add(new Observation(
                        range.satellite(), frame.fromEcef(range.positionEcef()), range.rangeM(), error));
            }
        }
        List<String> excluded = new ArrayList<>();
        Fit fit = fit(used, frame.fromEcef(epoch.nearEcef()));
        while (fit != null && fit.redundancy > 1 && longest(used, fit) >= 0) {
            excluded.add(used.remove(longest(used, fit)).satellite.toString());
            fit = fit(used, fit.antennaM);
        }
        if (fit == null || !(fit.covariance.ee() + fit.covariance.nn() < WIDEST_SIGMA_M * WIDEST_SIGMA_M)) {
            return null;
        }
        return new PointFix(
                timed.timeS(),
                frame.toEcef(fit.antennaM),
                fit.covariance,
                used.stream().map(Observation::satellite).toList(),
                List.copyOf(excluded));
    }

    /** The range that most looks like a reflection, or -1. */
    private static int longest(List<Observation> used, Fit fit) {
        int longest = -1;
        double most = EXCLUSION_SIGMAS;
        for (int i = 0; i < used.size(); i++) {
            double sigmas = fit.residualsM.getEntry(i) / Math.sqrt(used.get(i).directVariance());
            if (used.get(i).error.faultProbability() > 0 && sigmas > most) {
                longest = i;
                most = sigmas;
            }
        }
        return longest;
    }

    /** Gauss-Newton. The model is linear in the clocks, so they are solved for whole in each round. */
    private @Nullable Fit fit(List<Observation> used, Vec3 startM) {
        List<Constellation> clocks =
                used.stream().map(o -> o.satellite.constellation()).distinct().toList();
        int unknowns = 3 + clocks.size();
        Vec3 antenna = startM;
        for (int round = 1; ; round++) {
            Surface.Height road = surface == null
                    ? null
                    : surface.nearestHeight(antenna, settings.odometry().slope());
            int rows = used.size() + (road == null ? 0 : 1);
            if (rows < unknowns) {
                return null;
            }
            RealMatrix design = MatrixUtils.createRealMatrix(rows, unknowns);
            RealVector misfit = new ArrayRealVector(rows);
            double[] weights = new double[rows];
            for (int i = 0; i < used.size(); i++) {
                Vec3 away = antenna.minus(used.get(i).positionM);
                Vec3 unit = away.times(1 / away.norm());
                design.setSubMatrix(new double[][] {{unit.x(), unit.y(), unit.z()}}, i, 0);
                design.setEntry(i, 3 + clocks.indexOf(used.get(i).satellite.constellation()), 1);
                misfit.setEntry(i, used.get(i).rangeM - away.norm());
                weights[i] = 1 / used.get(i).variance();
            }
            if (road != null) {
                design.setEntry(rows - 1, 2, 1);
                misfit.setEntry(
                        rows - 1, road.upM() + settings.vehicle().antennaM().z() - antenna.z());
                weights[rows - 1] = 1 / road.variance();
            }
            RealMatrix weighted = design.transposeMultiply(MatrixUtils.createRealDiagonalMatrix(weights));
            DecompositionSolver normal = new LUDecomposition(weighted.multiply(design)).getSolver();
            if (!normal.isNonSingular()) {
                return null;
            }
            RealVector change = normal.solve(weighted.operate(misfit));
            Vec3 step = new Vec3(change.getEntry(0), change.getEntry(1), change.getEntry(2));
            antenna = antenna.plus(step);
            if (step.norm() < CONVERGED_M || round == MOST_ROUNDS) {
                RealMatrix inverse = normal.getInverse();
                Covariance covariance =
                        new Covariance(inverse.getEntry(0, 0), inverse.getEntry(0, 1), inverse.getEntry(1, 1));
                RealVector residualsM = misfit.subtract(design.operate(change));
                return step.norm() < WIDEST_SIGMA_M ? new Fit(antenna, covariance, residualsM, rows - unknowns) : null;
            }
        }
    }
}
