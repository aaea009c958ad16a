package io.posebound.estimation.horizon.carrier;

import io.posebound.geo.Vec3;
import io.posebound.gnss.Satellite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Every place of the antenna that one epoch's phases cannot exclude. An account of the phases is a state of the
 * ionosphere, a set of faulty satellites, whose phases may be anything, and whole cycles for the others. Each has a
 * weight:
 *
 * <pre>weight = the faults' odds · Gaussian density of the others' double differences, in cycles</pre>
 *
 * All accounts within a threshold of the heaviest stay. If those that are not listed could be among them,
 * the phases say nothing.
 */
final class CycleSearch {

    /** The ionosphere is quiet, usual or disturbed, each as often. Faults are tried under the likeliest. */
    private static final List<Double> UNRESTS = List.of(0.35, 1.0, 2.3);

    private static final int MOST_FAULTS = 4;
    private static final int MOST_CANDIDATES = 400;
    private static final int FEWEST_DIFFERENCES = 4;

    /** The odds that something unforeseen has made all phases meaningless. */
    private static final double UNFORESEEN = 0.001;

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

        double covariance(Pair other, double unrest) {
            return (one.covarianceM2(other.one, unrest)
                            - one.covarianceM2(other.pivot, unrest)
                            - pivot.covarianceM2(other.one, unrest)
                            + pivot.covarianceM2(other.pivot, unrest))
                    / (one.wavelengthM() * other.one.wavelengthM());
        }
    }

    private final double[][] priorM2;
    private final double threshold;
    private final List<Candidate> candidates = new ArrayList<>();

    /**
     * The logarithm of the weight of all accounts that are not listed: two faults or more. Their mean density is one.
     */
    private final double unlisted;

    private double best;
    private boolean complete = true;

    private CycleSearch(double[][] priorM2, double threshold, double faultOdds) {
        unlisted = Math.log(UNFORESEEN + Math.expm1(faultOdds) - faultOdds);
        best = unlisted;
        this.priorM2 = priorM2;
        this.threshold = threshold;
    }

    /**
     * The likeliest first; none if the phases say nothing.
     *
     * @param priorM2 the covariance of the supposed place
     * @param overUnlisted the threshold for the accounts that are not listed
     */
    static List<Candidate> of(List<PhaseDifference> phases, double[][] priorM2, double threshold, double overUnlisted) {
        return new CycleSearch(
                        priorM2,
                        threshold,
                        odds(phases).values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum())
                .run(phases, overUnlisted);
    }

    private static Map<Satellite, Double> odds(List<PhaseDifference> phases) {
        Map<Satellite, Double> odds = new TreeMap<>();
        phases.forEach(phase -> odds.put(phase.satellite(), phase.faultOdds()));
        return odds;
    }

    /** Tries one more fault than the heaviest account so far has, until that gains nothing. */
    private List<Candidate> run(List<PhaseDifference> all, double overUnlisted) {
        List<PhaseDifference> sound = all;
        double logOdds = -Math.log(UNRESTS.size());
        double unrest = 1;
        for (double level : UNRESTS) {
            double before = best;
            weigh(sound, level, logOdds);
            unrest = best > before ? level : unrest;
        }
        for (int faults = 1; faults <= MOST_FAULTS && complete; faults++) {
            List<PhaseDifference> better = null;
            double soFar = logOdds;
            for (Map.Entry<Satellite, Double> faulty : odds(sound).entrySet()) {
                List<PhaseDifference> others = sound.stream()
                        .filter(phase -> !phase.satellite().equals(faulty.getKey()))
                        .toList();
                double before = best;
                weigh(others, unrest, soFar + Math.log(faulty.getValue()));
                if (best > before) {
                    better = others;
                    logOdds = soFar + Math.log(faulty.getValue());
                }
            }
            if (better == null) {
                break;
            }
            sound = better;
        }
        candidates.removeIf(candidate -> candidate.logWeight < best - threshold);
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.logWeight));
        return complete && best - overUnlisted >= unlisted && candidates.size() <= MOST_CANDIDATES
                ? candidates
                : List.of();
    }

    private void weigh(List<PhaseDifference> phases, double unrest, double logOdds) {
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
        Lattice lattice = new Lattice(pairs.stream().mapToDouble(Pair::cycles).toArray(), covariance(pairs, unrest));
        Vec3 variancesM2 = new Vec3(lattice.variance(0), lattice.variance(1), lattice.variance(2));

        complete = lattice.list(floor() - logOdds, (logDensity, offsetM) -> {
            candidates.add(new Candidate(logDensity + logOdds, offsetM, variancesM2));
            best = Math.max(best, logDensity + logOdds);
            return floor() - logOdds;
        });
    }

    private double floor() {
        return Math.max(unlisted, best - threshold);
    }

    /** Of the pairs and then the antenna's place; the lower half. */
    private double[][] covariance(List<Pair> pairs, double unrest) {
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
                covariance[i][j] = pairs.get(i).covariance(pairs.get(j), unrest);
                for (int axis = 0; axis < 3; axis++) {
                    covariance[i][j] += perM[i][axis] * covariance[size + axis][j];
                }
            }
        }
        return covariance;
    }
}
