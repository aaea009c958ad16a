package io.posebound.gnss;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A least-squares position from ranges that still hold the atmosphere, with one clock for all constellations. It is
 * good to some tens of metres, and serves only as the place for which corrections are computed.
 */
final class RoughFix {
    private static final int UNKNOWNS = 4;
    private static final int ROUNDS = 12;

    /** The error of a range with atmosphere and reflections, unless the residuals show more. */
    private static final double RANGE_ERROR_M = 50;

    private static final double GROSS_RESIDUAL_M = 500;

    private RoughFix() {}

    /** Null when the signals are too few, or place the receiver nowhere near the ground. */
    static @Nullable Vicinity of(List<Signal> signals, Vec3 startEcef) {
        Solution best = solve(signals, startEcef);
        if (signals.size() > UNKNOWNS + 1 && (best == null || best.residualM > GROSS_RESIDUAL_M)) {
            for (int left = 0; left < signals.size(); left++) {
                List<Signal> others = new ArrayList<>(signals);
                others.remove(left);
                Solution solution = solve(others, startEcef);
                if (solution != null && (best == null || solution.residualM < best.residualM)) {
                    best = solution;
                }
            }
        }
        return best == null ? null : best.vicinity();
    }

    private record Solution(Geodetic position, RealMatrix cofactor, double residualM) {
        Vicinity vicinity() {
            Vec3 axis = new LocalFrame(position).directionToEcef(new Vec3(0, 0, 1));
            double[] up = {axis.x(), axis.y(), axis.z(), 0};
            double vertical =
                    MatrixUtils.createRealVector(cofactor.operate(up)).dotProduct(MatrixUtils.createRealVector(up));
            double spatial = cofactor.getTrace() - cofactor.getEntry(3, 3);
            double errorM = Math.max(RANGE_ERROR_M, 3 * residualM);
            return new Vicinity(
                    position, errorM * Math.sqrt(Math.abs(spatial - vertical)), errorM * Math.sqrt(Math.abs(vertical)));
        }
    }

    /** Gauss-Newton on position and clock. The clock is linear, so it may start from zero. */
    private static @Nullable Solution solve(List<Signal> signals, Vec3 startEcef) {
        if (signals.size() < UNKNOWNS) {
            return null;
        }
        Vec3 position = startEcef;
        double clockM = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double[][] design = new double[signals.size()][];
            double[] residuals = new double[signals.size()];
            for (int row = 0; row < design.length; row++) {
                Vec3 away = position.minus(signals.get(row).positionSeenFrom(position));
                double distanceM = away.norm();
                design[row] = new double[] {away.x() / distanceM, away.y() / distanceM, away.z() / distanceM, 1};
                residuals[row] = signals.get(row).rangeM() - distanceM - clockM;
            }
            RealMatrix matrix = MatrixUtils.createRealMatrix(design);
            DecompositionSolver normal = new LUDecomposition(matrix.transposeMultiply(matrix)).getSolver();
            if (!normal.isNonSingular()) {
                return null;
            }
            RealMatrix cofactor = normal.getInverse();
            double[] step = cofactor.operate(matrix.preMultiply(residuals));
            Vec3 move = new Vec3(step[0], step[1], step[2]);
            position = position.plus(move);
            clockM += step[3];
            if (move.norm() + Math.abs(step[3]) < 1) {
                Geodetic place = Geodetic.ofEcef(position);
                double residualM = MatrixUtils.createRealVector(residuals).getNorm()
                        / Math.sqrt(Math.max(1, signals.size() - UNKNOWNS));
                return Math.abs(place.heightM()) < 20_000 ? new Solution(place, cofactor, residualM) : null;
            }
        }
        return null;
    }
}
