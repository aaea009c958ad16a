package io.posebound.estimation.horizon.carrier;

import io.posebound.geo.Vec3;
import io.posebound.gnss.Satellite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Every place of the antenna that one epoch's phases cannot exclude. An account of the phases is a set of faulty
 * satellites, whose phases may be anything, and whole cycles for the others. Each has a weight:
 *
 * <pre>weight = odds of a fault ^ faults · Gaussian density of the others' double differences, in cycles</pre>
 *
 * All accounts within a threshold of the heaviest stay. If the account that all phases are meaningless is among them,
 * the phases say nothing.
 */
final class CycleSearch {
    private static final double FAULT_ODDS = 0.02;
    private static final int MOST_FAULTS = 4;
    private static final int MOST_CANDIDATES = 400;
    private static final int FEWEST_DIFFERENCES = 4;

    /** The weight of meaningless phases, whose density is one. It also stands for the accounts that are not listed. */
    private static final double MEANINGLESS = 0.1;

    /** One account: how far the antenna is from its supposed place, with the variances of east, north and up. */
    record Candidate(double logWeight, Vec3 offsetM, Vec3 variancesM2) {}

    /** A signal less the strongest of its group, in cycles. */
    private record Pair(PhaseDifference one, PhaseDifference pivot) {
        double cycles() {
            return (one.leftM() - pivot.leftM()) / one.wavelengthM();
        }

        double[] perM() {
            Vec3 change = pivot.sight().minus(one.sight()).times(1 / one.wavelengthM());
            return new double[] {change.x(), change.y(), change.z()};
        }

        double covariance(Pair other) {
            return (one.covarianceM2(other.one)
                            - one.covarianceM2(other.pivot)
                            - pivot.covarianceM2(other.one)
                            + pivot.covarianceM2(other.pivot))
                    / (one.wavelengthM() * other.one.wavelengthM());
        }
    }

    private final double[][] priorM2;
    private final double threshold;
    private final List<Candidate> candidates = new ArrayList<>();
    private double best = Math.log(MEANINGLESS);
    private boolean complete = true;

    private CycleSearch(double[][] priorM2, double threshold) {
        this.priorM2 = priorM2;
        this.threshold = threshold;
    }

    /**
     * The likeliest first; none if the phases say nothing.
     *
     * @param priorM2 the covariance of the supposed place
     */
    static List<Candidate> of(List<PhaseDifference> phases, double[][] priorM2, double threshold) {
        return new CycleSearch(priorM2, threshold).run(phases);
    }

    /** Tries one more fault than the heaviest account so far has, until that gains nothing. */
    private List<Candidate> run(List<PhaseDifference> all) {
        List<PhaseDifference> sound = all;
        weigh(sound, 0);
        for (int faults = 1; faults <= MOST_FAULTS && complete; faults++) {
            List<PhaseDifference> better = null;
            for (Satellite satellite :
                    sound.stream().map(PhaseDifference::satellite).distinct().toList()) {
                List<PhaseDifference> others = sound.stream()
                        .filter(phase -> !phase.satellite().equals(satellite))
                        .toList();
                double before = best;
                weigh(others, faults);
                better = best > before ? others : better;
            }
            if (better == null) {
                break;
            }
            sound = better;
        }
        candidates.removeIf(candidate -> candidate.logWeight < best - threshold);
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.logWeight));
        return complete && best - threshold >= Math.log(MEANINGLESS) && candidates.size() <= MOST_CANDIDATES
                ? candidates
                : List.of();
    }

    private void weigh(List<PhaseDifference> phases, int faults) {
        Map<String, PhaseDifference> pivots = new HashMap<>();
        List<Pair> pairs = new ArrayList<>();
        for (PhaseDifference phase : phases) {
            PhaseDifference pivot = pivots.putIfAbsent(phase.group(), phase);
            if (pivot != null) {
                pairs.add(new Pair(phase, pivot));
            }
        }
        if (pairs.size() < FEWEST_DIFFERENCES || !complete) {
            return;
        }
        Lattice lattice = new Lattice(pairs.stream().mapToDouble(Pair::cycles).toArray(), covariance(pairs));
        Vec3 variancesM2 = new Vec3(lattice.variance(0), lattice.variance(1), lattice.variance(2));
        double logOdds = faults * Math.log(FAULT_ODDS);
        complete = lattice.list(floor() - logOdds, (logDensity, offsetM) -> {
            candidates.add(new Candidate(logDensity + logOdds, offsetM, variancesM2));
            best = Math.max(best, logDensity + logOdds);
            return floor() - logOdds;
        });
    }

    private double floor() {
        return Math.max(Math.log(MEANINGLESS), best - threshold);
    }

    /** Of the pairs and then the antenna's place; the lower half. */
    private double[][] covariance(List<Pair> pairs) {
        int size = pairs.size();
        double[][] perM = pairs.stream().map(Pair::perM).toArray(double[][]::new);
        double[][] covariance = new double[size + 3][size + 3];
        for (int axis = 0; axis < 3; axis++) {
            System.arraycopy(priorM2[axis], 0, covariance[size + axis], size, 3);
            for (int j = 0; j < size; j++) {
                covariance[size + axis][j] =
                        priorM2[axis][0] * perM[j][0] + priorM2[axis][1] * perM[j][1] + priorM2[axis][2] * perM[j][2];
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = pairs.get(i).covariance(pairs.get(j));
                for (int axis = 0; axis < 3; axis++) {
                    covariance[i][j] += perM[i][axis] * covariance[size + axis][j];
                }
            }
        }
        return covariance;
    }
}
