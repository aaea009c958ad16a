package io.posebound.estimation.horizon;

import io.posebound.estimation.Risk;
import io.posebound.gnss.RangeError;
import java.util.Arrays;
import java.util.List;

/**
 * The urban tests: weighted counts of the ranges that must be reflections, over all satellites and for each alone.
 *
 * <p>A reflection only lengthens a range, so every range j, however weak, bounds the clock from above, and range i is
 * counted when {@code rᵢ - rⱼ > longᵢ + shortⱼ}. It weighs {@code -ln p}: much where a fault is unlikely. At the true
 * track that takes a fault of i, or noise that lengthens i, or noise that shortens some j of its group.
 *
 * <p>The faults of one satellite in one stretch may depend on each other in any way. If their weights w sum to W,
 * Jensen's inequality bounds their moment-generating function by {@code Σ (w / W) (1 - p + p e^(λ W))}, as if they
 * failed all at once. With K the sum of the logarithms of these so far, {@code exp(λ count - K)} is a supermartingale,
 * so by Ville's inequality the count ever passes {@code (K - ln risk) / λ} with at most that risk.
 */
final class FaultCounts implements Misfit {
    /** The index of the total among the sums. That of satellite s is {@code s + 1}. */
    private static final int TOTAL = 0;

    /** Of the risk; the rest is shared among the satellites. */
    private static final double TOTAL_SHARE = 0.35;

    /** Any λ > 0 is valid. A small one suits long counts, and a large one short counts. */
    private static final double TOTAL_LAMBDA = 0.5;

    private static final double OWN_LAMBDA = 1.5;

    /**
     * The probability that noise lengthens a range too much, and, in a full horizon, that it shortens one in a group.
     */
    private static final double LONG_PROBABILITY = 0.02;

    private static final double SHORT_PROBABILITY = 0.015;
    private static final double LONG_SIGMAS = Risk.sigmas(2 * LONG_PROBABILITY);

    /** A range that is likelier to be a fault only bounds the clock. */
    private static final double LIKELIEST_COUNTED = 0.75;

    /** After so many stretches, a test is worth going on with while it uses up this share of its budget in each. */
    private static final int GRACE_STRETCHES = 4;

    private static final double PACE = 0.08;
    private static final double MOST_PACE = 0.8;

    /** Keeps the budget of a satellite finite whose ranges weigh nothing. */
    private static final double LEAST_CLAIM = 1e-3;

    private final Sightings sightings;
    private final double[] shortM;
    private final double[] longM;
    private final double[] weight;
    private final double[][] cumulant;
    private final double[][] expected;
    private final double[] risks;

    FaultCounts(Sightings sightings, double risk) {
        this.sightings = sightings;
        shortM = new double[sightings.ranges()];
        longM = new double[shortM.length];
        weight = new double[shortM.length];
        cumulant = new double[sightings.stretches()][];
        expected = new double[cumulant.length][];
        // A short horizon cannot afford to lose a whole group, so it makes that rarer.
        double shortProbability =
                Math.min(SHORT_PROBABILITY, Math.pow(risk / 100, Math.min(1, 4.0 / sightings.fixes())));

        for (int stretch = 0; stretch < cumulant.length; stretch++) {
            cumulant[stretch] = stretch == 0 ? new double[tests()] : cumulant[stretch - 1].clone();
            expected[stretch] = stretch == 0 ? new double[tests()] : expected[stretch - 1].clone();
            addStretch(stretch, shortProbability);
        }
        risks = shareOut(risk);
    }

    @Override
    public int tests() {
        return 1 + sightings.satellites.size();
    }

    @Override
    public double budget(int stretch, int test) {
        return (cumulant[stretch][test] - Math.log(risks[test])) / lambda(test);
    }

    @Override
    public double expected(int stretch, int test) {
        return expected[stretch][test];
    }

    @Override
    public void add(int fix, Region region, double[] sums) {
        Sightings s = sightings;
        double curvatureM = s.curvatureM(region);
        for (int group = s.fixStart[fix]; group < s.fixStart[fix + 1]; group++) {
            int first = s.groupStart[group];
            int end = s.groupStart[group + 1];
            // Any range gives a valid bound on the clock; this one is the tightest at the region's centre.
            int j = first;
            double clockM = Double.POSITIVE_INFINITY;
            for (int i = first; i < end; i++) {
                double boundM = s.residualM(i, region.eastM, region.northM, region.upM) + shortM[i];
                j = boundM < clockM ? i : j;
                clockM = boundM < clockM ? boundM : clockM;
            }
            for (int i = first; i < end && weight[i] > 0; i++) {
                double excessM = s.residualM(i, region.eastM, region.northM, region.upM) - clockM - longM[i];
                double doubtM = region.support(s.east[i] - s.east[j], s.north[i] - s.north[j], s.up[i] - s.up[j]);
                double counted = excessM > doubtM + curvatureM ? weight[i] : 0;
                sums[s.satellite[i] + 1] += counted;
                sums[TOTAL] += counted;
            }
        }
    }

    @Override
    public boolean isFutile(int stretch, double[] sums, double[] limits) {
        double share = Math.min(MOST_PACE, PACE * (stretch - GRACE_STRETCHES));
        for (int test = 0; test < sums.length; test++) {
            if (sums[test] >= share * limits[test]) {
                return false;
            }
        }
        return true;
    }

    /** A satellite's share goes by the weights of its ranges, which the signal strengths alone decide. */
    private double[] shareOut(double risk) {
        double[] shares = new double[tests()];
        Arrays.fill(shares, 1, shares.length, LEAST_CLAIM);
        for (int i = 0; i < weight.length; i++) {
            shares[sightings.satellite[i] + 1] += weight[i];
        }
        double claims = Arrays.stream(shares).sum();
        Arrays.setAll(shares, test -> risk * (test == TOTAL ? TOTAL_SHARE : (1 - TOTAL_SHARE) * shares[test] / claims));
        return shares;
    }

    private void addStretch(int stretch, double shortProbability) {
        Sightings s = sightings;
        int firstFix = s.stretchStart[stretch];
        int endFix = s.stretchStart[stretch + 1];
        double[] bundleWeight = new double[tests()];
        double[] bundleExpected = new double[tests()];
        for (int group = s.fixStart[firstFix]; group < s.fixStart[endFix]; group++) {
            double groupWeight = 0;
            setShortMargins(s.groupStart[group], s.groupStart[group + 1], shortProbability);
            for (int i = s.groupStart[group]; i < s.groupStart[group + 1]; i++) {
                RangeError error = s.observations.get(i).error();

                longM[i] = error.biasM() + LONG_SIGMAS * error.sigmaM();
                if (error.faultProbability() <= LIKELIEST_COUNTED) {
                    double probability = error.faultProbability() + LONG_PROBABILITY;
                    int own = s.satellite[i] + 1;
                    weight[i] = -Math.log(probability) / (endFix - firstFix);
                    bundleWeight[own] += weight[i];
                    bundleExpected[own] += weight[i] * probability;
                    groupWeight += weight[i];
                    addEvent(stretch, own, weight[i], shortProbability);
                }
            }
            addEvent(stretch, TOTAL, groupWeight, shortProbability);
        }
        for (int own = 1; own < bundleWeight.length; own++) {
            if (bundleWeight[own] > 0) {
                addEvent(stretch, own, bundleWeight[own], bundleExpected[own] / bundleWeight[own]);
                addEvent(stretch, TOTAL, bundleWeight[own], bundleExpected[own] / bundleWeight[own]);
            }
        }
    }

    /** The ranges of a group share the probability of a short one; most goes to those likely to bound the clock. */
    private void setShortMargins(int first, int end, double probability) {
        List<Fix.Observation> group = sightings.observations.subList(first, end);
        double claims = group.stream().mapToDouble(each -> claim(each.error())).sum();
        for (int i = first; i < end; i++) {
            RangeError error = sightings.observations.get(i).error();
            shortM[i] = error.biasM() + Risk.sigmas(2 * probability * claim(error) / claims) * error.sigmaM();
        }
    }

    private static double claim(RangeError error) {
        return (1 - error.faultProbability()) / (error.sigmaM() * error.sigmaM());
    }

    /** Charges a test for an independent event that adds to its count. */
    private void addEvent(int stretch, int test, double count, double probability) {
        cumulant[stretch][test] += Math.log1p(probability * Math.expm1(lambda(test) * count));
        expected[stretch][test] += count * probability;
    }

    private static double lambda(int test) {
        return test == TOTAL ? TOTAL_LAMBDA : OWN_LAMBDA;
    }
}
