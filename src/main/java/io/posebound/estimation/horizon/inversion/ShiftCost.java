package io.posebound.estimation.horizon.inversion;

import io.posebound.estimation.horizon.errors.Tails;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.estimation.horizon.track.SatelliteBias;
import io.posebound.estimation.horizon.track.Unknowns;
import io.posebound.geo.Vec3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * What the ranges cost if a fitted track is moved as a whole, by δ, and each constellation's clock by c:
 *
 * <pre>Λ(δ, c) = Σ F(sight · δ − c) + (δ up − expected)² / 2σ²</pre>
 *
 * The sum is over the satellites, each with its {@link CostTable}.
 *
 * @param clocks the constellations with two satellites or more; the clock explains a single one
 */
record ShiftCost(List<Clock> clocks, double stepM, Inversion.Rise rise) {
    /** A table's step is this share of the narrowest Gaussian in it, at the finest grain. */
    private static final double STEP_SIGMAS = 0.3;

    /** A coarser grain widens the laws to this many steps. */
    private static final double LEAST_SIGMA_STEPS = 2;

    /**
     * One satellite.
     *
     * @param sight less the mean of its clock's sights, which the clock takes up
     * @param curvature a bound on the second derivative of its cost, for a metre
     */
    record Line(Vec3 sight, CostTable table, double curvature) {}

    record Clock(int index, Vec3 meanSight, List<Line> lines) {}

    /** The finest step that a problem needs. */
    static double finestStepM(Problem problem) {
        double leastM = problem.biases().stream()
                .mapToDouble(SatelliteBias::sigmaM)
                .min()
                .orElseThrow();
        return STEP_SIGMAS * leastM;
    }

    static ShiftCost of(List<Series> satellites, double stepM, Inversion.Rise rise) {
        double leastSigmaM = LEAST_SIGMA_STEPS * stepM;
        Map<Tails, TailTable> tails = new HashMap<>();
        List<Clock> clocks = new ArrayList<>();
        for (int clock = 0; clock < Unknowns.CLOCKS; clock++) {
            List<Line> lines = new ArrayList<>();
            Vec3 sum = Vec3.ZERO;
            double weight = 1e-12;
            for (Series series : satellites) {
                if (series.clock() == clock) {
                    List<CostTable.Term> terms = series.terms().stream()
                            .map(term -> term.law().sigma() >= stepM
                                    ? term
                                    : new CostTable.Term(
                                            term.errorM(), term.law().blurred(stepM), term.weight()))
                            .toList();

                    CostTable table = CostTable.of(
                            terms,
                            Math.max(series.biasSigmaM(), leastSigmaM),
                            series.wallShare(),
                            stepM,
                            law -> tails.computeIfAbsent(law, unused -> new TailTable(law, stepM)));
                    Line line = new Line(series.sight(), table, table.curvature() / (stepM * stepM));
                    lines.add(line);
                    sum = sum.plus(line.sight.times(line.curvature));
                    weight += line.curvature;
                }
            }
            Vec3 mean = sum.times(1 / weight);
            if (lines.size() > 1) {
                clocks.add(new Clock(
                        clock,
                        mean,
                        lines.stream()
                                .map(line -> new Line(line.sight.minus(mean), line.table, line.curvature))
                                .toList()));
            }
        }
        return new ShiftCost(clocks, stepM, rise);
    }

    /** A bound on the second derivative along a unit vector. */
    double curvature(Vec3 direction) {
        return sum(line -> line.curvature * Math.pow(line.sight.dot(direction), 2))
                + direction.z() * direction.z() / rise.varianceM2();
    }

    /** By how much the tables' straight lines and the clocks' steps together can overstate the cost. */
    double stepSlack() {
        return sum(Line::curvature) * stepM * stepM / 4;
    }

    /** The least that the height costs within {@code halfM} of {@code upM}. */
    double ofRise(double upM, double halfM) {
        double offM = Math.max(0, Math.abs(upM - rise.expectedM()) - halfM);
        return offM * offM / (2 * rise.varianceM2());
    }

    private double sum(ToDoubleFunction<Line> term) {
        return clocks.stream()
                .flatMap(clock -> clock.lines.stream())
                .mapToDouble(term)
                .sum();
    }
}
