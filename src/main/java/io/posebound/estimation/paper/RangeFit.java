package io.posebound.estimation.paper;

import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeEpoch;
import io.posebound.gnss.RangeError;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * The position that fits one epoch's ranges best, with a clock for each constellation. A range's cost is quadratic,
 * and linear once it is long enough to be a reflection. The sum is convex, so the point follows the ranges smoothly,
 * where the centre of a coarse paving jumps by metres with each box. It bounds nothing.
 */
final class RangeFit {
    private static final List<Constellation> CLOCKS = List.of(Constellation.values());
    private static final int UNKNOWNS = 3 + CLOCKS.size();
    private static final int ROUNDS = 60;

    /** The cost of a sure reflection grows by one over this length, and that of a less likely one faster. */
    private static final double REFLECTION_M = 30;

    private static final double MOST_SIGMAS = 2;

    /** Holds the clock of a constellation that is absent. */
    private static final double DAMPING = 1e-9;

    private record Term(Vec3 satellite, int clock, double rangeM, double variance, double kneeM) {}

    private RangeFit() {}

    /** By reweighted least squares, from a start within some kilometres. */
    static Vec3 of(RangeEpoch epoch, ErrorModel model, LocalFrame frame, Vec3 start) {
        List<Term> terms = new ArrayList<>();
        for (Range range : epoch.ranges()) {
            RangeError error = model.errorOf(range);
            if (error != null) {
                double variance = error.biasM() * error.biasM() + error.sigmaM() * error.sigmaM();
                double kneeM = variance / (REFLECTION_M * error.faultProbability());
                terms.add(new Term(
                        frame.fromEcef(range.positionEcef()),
                        3 + CLOCKS.indexOf(range.satellite().constellation()),
                        range.rangeM(),
                        variance,
                        Math.min(kneeM, MOST_SIGMAS * Math.sqrt(variance))));
            }
        }
        double[] state = new double[UNKNOWNS];
        for (int round = 0; round < ROUNDS; round++) {
            step(terms, start, state, round > 0);
        }
        return start.plus(new Vec3(state[0], state[1], state[2]));
    }

    /** The first step finds the clocks, before which no range can be called long. */
    private static void step(List<Term> terms, Vec3 start, double[] state, boolean robust) {
        double[][] normal = new double[UNKNOWNS][UNKNOWNS];
        double[] right = new double[UNKNOWNS];
        for (Term term : terms) {
            Vec3 away = start.plus(new Vec3(state[0], state[1], state[2])).minus(term.satellite);
            double[] row = new double[UNKNOWNS];
            row[0] = away.x() / away.norm();
            row[1] = away.y() / away.norm();
            row[2] = away.z() / away.norm();
            row[term.clock] = 1;
            double excessM = term.rangeM - away.norm() - state[term.clock];
            double weight = (robust && excessM > term.kneeM ? term.kneeM / excessM : 1) / term.variance;
            for (int i = 0; i < UNKNOWNS; i++) {
                right[i] += weight * row[i] * excessM;
                for (int j = 0; j < UNKNOWNS; j++) {
                    normal[i][j] += weight * row[i] * row[j];
                }
            }
        }
        for (int i = 0; i < UNKNOWNS; i++) {
            normal[i][i] += DAMPING;
        }
        double[] move = new LUDecomposition(MatrixUtils.createRealMatrix(normal), 0)
                .getSolver()
                .solve(MatrixUtils.createRealVector(right))
                .toArray();
        for (int i = 0; i < UNKNOWNS; i++) {
            state[i] += move[i];
        }
    }
}
