package io.posebound.estimation.horizon;

import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Range;
import java.util.List;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * The antenna's velocity by least squares on the Doppler of one epoch.
 *
 * @param sigmaMps bounds the standard deviation of its horizontal part in every direction
 * @param driftPerS bounds its error, in m/s, for each metre from the place that the epoch was corrected for
 */
record Velocity(Vec3 ecefMps, double sigmaMps, double driftPerS) {
    /** Of the rate of a direct signal in a moving vehicle. */
    private static final double RATE_SIGMA_MPS = 0.12;

    /** A satellite's speed over its distance: how a rate changes with the receiver's place. */
    private static final double RATE_GRADIENT_PER_S = 2.2e-4;

    private static final int UNKNOWNS = 4;

    /** Null without a redundant rate, or when the rates contradict each other. */
    static @Nullable Velocity of(List<Range> all, Vec3 nearEcef) {
        List<Range> ranges =
                all.stream().filter(range -> !Double.isNaN(range.rateMps())).toList();
        if (ranges.size() <= UNKNOWNS) {
            return null;
        }
        LocalFrame frame = new LocalFrame(Geodetic.ofEcef(nearEcef));
        RealMatrix design = MatrixUtils.createRealMatrix(ranges.size(), UNKNOWNS);
        RealVector rates = MatrixUtils.createRealVector(ranges.size());
        for (int i = 0; i < ranges.size(); i++) {
            Vec3 line = ranges.get(i).positionEcef().minus(nearEcef);
            Vec3 unit = line.times(1 / line.norm());
            Vec3 local = frame.directionFromEcef(unit);
            design.setRow(i, new double[] {-local.x(), -local.y(), -local.z(), 1});
            rates.setEntry(i, ranges.get(i).rateMps() - unit.dot(ranges.get(i).velocityEcef()));
        }
        DecompositionSolver solver = new QRDecomposition(design, 1e-6).getSolver();
        if (!solver.isNonSingular()) {
            return null;
        }
        RealMatrix inverse = solver.getInverse();
        RealVector solution = inverse.operate(rates);
        if (design.operate(solution).getLInfDistance(rates) > 4 * RATE_SIGMA_MPS) {
            return null;
        }
        RealVector east = inverse.getRowVector(0);
        RealVector north = inverse.getRowVector(1);
        double ee = east.dotProduct(east);
        double nn = north.dotProduct(north);
        double dilution = Math.sqrt((ee + nn) / 2 + Math.hypot((ee - nn) / 2, east.dotProduct(north)));
        return new Velocity(
                frame.directionToEcef(new Vec3(solution.getEntry(0), solution.getEntry(1), 0)),
                RATE_SIGMA_MPS * dilution,
                RATE_GRADIENT_PER_S * dilution * Math.sqrt(ranges.size()));
    }
}
