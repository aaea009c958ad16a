package io.posebound.estimation.horizon.inversion;

import io.posebound.estimation.horizon.errors.Mixture;
import io.posebound.estimation.horizon.errors.RangeLaw;
import io.posebound.estimation.horizon.errors.Tails;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * What all of one satellite's ranges cost if each is longer by z, whatever its steady bias b:
 *
 * <pre>F(z) = −log ∫ p(b) · exp(−Σ weight · cost(error + z − b)) db</pre>
 *
 * The law p is a Gaussian, plus a rare fault, plus a wall. So F is smooth, and one satellite can never exclude a place
 * by itself.
 */
final class CostTable {
    /** The entry for z = 0. */
    static final int MIDDLE = 256;

    static final int LAST = 2 * MIDDLE;

    /** Beyond so many standard deviations a Gaussian is far below the tails beside it. */
    private static final double REACH_SIGMAS = 5.5;

    /** One range: its error where z is 0, and the law of that. */
    record Term(double errorM, Mixture law, double weight) {}

    private final double[] costs;

    private CostTable(double[] costs) {
        this.costs = costs;
    }

    /** With an entry each {@code stepM}, which must be small against the laws and the bias. */
    static CostTable of(
            List<Term> terms, double biasSigmaM, double wallShare, double stepM, Function<Tails, TailTable> tails) {
        double[] sums = new double[LAST + 1];
        for (Term term : terms) {
            add(sums, term, stepM, tails.apply(term.law.tails()));
        }
        double least = Arrays.stream(sums).min().orElse(0);
        for (int i = 0; i <= LAST; i++) {
            sums[i] = sums[i] - least > 60 ? 0 : Math.exp(least - sums[i]);
        }
        return new CostTable(smoothedCosts(withFaults(sums, wallShare, stepM), biasSigmaM / stepM));
    }

    /** Between entries, on a straight line; beyond the ends, as at the end. */
    double at(double index) {
        double within = Math.max(0, Math.min(LAST - 1e-9, index));
        int below = (int) within;
        return costs[below] + (within - below) * (costs[below + 1] - costs[below]);
    }

    /** Adds the cost at {@code index}, {@code index} − 1 and so on to the first {@code count} sums. */
    void addFalling(double[] sums, int count, double index) {
        int below = (int) Math.floor(index);
        if (below >= LAST || below - count + 1 < 0) {
            for (int j = 0; j < count; j++) {
                sums[j] += at(index - j);
            }
            return;
        }
        double upper = index - below;
        for (int j = 0; j < count; j++) {
            sums[j] += costs[below - j] + upper * (costs[below - j + 1] - costs[below - j]);
        }
    }

    /** The largest second difference. */
    double curvature() {
        double most = 0;
        for (int i = 1; i < LAST; i++) {
            most = Math.max(most, costs[i - 1] - 2 * costs[i] + costs[i + 1]);
        }
        return most;
    }

    /** For each entry, the least of it and the {@code count} that follow. */
    double[] leastOfNext(int count) {
        double[] least = costs.clone();
        for (int covered = 0; covered < Math.min(count, LAST); ) {
            int jump = Math.min(covered + 1, count - covered);
            for (int i = 0; i + jump <= LAST; i++) {
                least[i] = least[i + jump] < least[i] ? least[i + jump] : least[i];
            }
            covered += jump;
        }
        return least;
    }

    /** The mixture's cost is that of its tails, less a dip where the signal may be direct. */
    private static void add(double[] sums, Term term, double stepM, TailTable tails) {
        Mixture law = term.law;
        double first = term.errorM / stepM - MIDDLE;
        tails.addCosts(sums, first, term.weight);
        double reach = REACH_SIGMAS * law.sigma() / stepM;
        int from = (int) Math.max(0, Math.ceil(-reach - first));
        int to = (int) Math.min(LAST, Math.floor(reach - first));
        double peak = law.directDensity(0) / (1 - law.direct());
        double narrowness = stepM * stepM / (2 * law.sigma() * law.sigma());
        for (int i = from; i <= to; i++) {
            double steps = first + i;
            double odds = peak * Math.exp(tails.cost(steps) - narrowness * steps * steps);
            sums[i] -= term.weight * (odds < 0.01 ? odds : Math.log(1 + odds));
        }
    }

    private static double[] withFaults(double[] likelihood, double wallShare, double stepM) {
        double wallKept = Math.exp(-stepM / RangeLaw.WALL_SCALE_M);
        double wallSum = 0;
        double kept = Math.exp(-stepM / RangeLaw.FAULT_SCALE_M);
        double share = RangeLaw.FAULT_SHARE * (1 - kept) / (1 + kept);
        double[] mixed = new double[LAST + 1];
        double sum = 0;
        for (int i = 0; i <= LAST; i++) {
            sum = sum * kept + likelihood[i];
            wallSum = wallSum * wallKept + likelihood[i];
            mixed[i] = (1 - RangeLaw.FAULT_SHARE - wallShare) * likelihood[i]
                    + share * sum
                    + wallShare * (1 - wallKept) * wallSum;
        }
        sum = 0;
        for (int i = LAST; i >= 0; i--) {
            mixed[i] += share * sum * kept;
            sum = sum * kept + likelihood[i];
        }
        return mixed;
    }

    private static double[] smoothedCosts(double[] likelihood, double sigmaSteps) {
        int reach = (int) Math.ceil(REACH_SIGMAS * sigmaSteps);
        double[] padded = new double[LAST + 1 + 2 * reach];
        Arrays.setAll(padded, i -> likelihood[Math.max(0, Math.min(LAST, i - reach))]);
        double[] smooth = new double[LAST + 1];
        for (int tap = 0; tap <= 2 * reach; tap++) {
            double z = (tap - reach) / sigmaSteps;
            double weight = Math.exp(-z * z / 2);
            for (int i = 0; i <= LAST; i++) {
                smooth[i] += weight * padded[i + tap];
            }
        }
        for (int i = 0; i <= LAST; i++) {
            smooth[i] = -Math.log(smooth[i] + 1e-200);
        }
        return smooth;
    }
}
