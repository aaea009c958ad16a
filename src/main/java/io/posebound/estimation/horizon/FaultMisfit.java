package io.posebound.estimation.horizon;

import io.posebound.estimation.Risk;
import io.posebound.gnss.RangeError;
import io.posebound.gnss.Satellite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The urban test: the weighted count of ranges that must be reflections.
 *
 * <p>A reflection only lengthens a range, so every range j, however weak, bounds the clock from above, and range i is
 * faulty when {@code rᵢ - rⱼ > longᵢ + shortⱼ}. A fault weighs {@code -ln p}: much where it is unlikely.
 *
 * <p>The budget takes the faults of one satellite in one stretch as dependent in the worst way. With weights w summing
 * to W, Jensen's inequality bounds their moment-generating function by {@code Σ (w / W) (1 - p + p e^(λ W))}.
 */
final class FaultMisfit implements Misfit {
    /** Of the risk, for noise that makes any one range too short. The rest is for the faults. */
    private static final double SHORT_SHARE = 0.2;

    /** Noise beyond this many standard deviations on the long side counts as a fault, with the probability below. */
    private static final double LONG_SIGMAS = 2;

    private static final double LONG_PROBABILITY = 0.023;

    /** A range whose fault weighs less only bounds the clock. */
    private static final double LEAST_WEIGHT = Tune.get("minw", 0.4);

    private final Sightings sightings;
    private final double[] shortM;
    private final double[] longM;
    private final double[] weight;
    private final double budget;
    private final double expected;

    /** The ranges of one satellite in one stretch: the sum of their weights, and their mean fault probability. */
    private record Bundle(double weight, double probability) {
        Bundle plus(Bundle other) {
            double sum = weight + other.weight;
            return new Bundle(sum, (weight * probability + other.weight * other.probability) / sum);
        }
    }

    FaultMisfit(Sightings sightings, double risk) {
        this.sightings = sightings;
        shortM = new double[sightings.ranges()];
        longM = new double[shortM.length];
        weight = new double[shortM.length];
        double sigmas = Risk.sigmas(2 * SHORT_SHARE * risk / shortM.length);
        List<Bundle> bundles = new ArrayList<>();
        for (int stretch = 0; stretch < sightings.stretches(); stretch++) {
            int firstFix = sightings.stretchStart[stretch];
            int endFix = sightings.stretchStart[stretch + 1];
            Map<Satellite, Bundle> bySatellite = new TreeMap<>();
            for (int i = sightings.firstRangeOfFix(firstFix); i < sightings.firstRangeOfFix(endFix); i++) {
                RangeError error = sightings.observations.get(i).error();
                double probability = error.faultProbability() + (1 - error.faultProbability()) * LONG_PROBABILITY;
                shortM[i] = error.biasM() + sigmas * error.sigmaM();
                longM[i] = error.biasM() + LONG_SIGMAS * error.sigmaM();
                if (-StrictMath.log(probability) >= LEAST_WEIGHT) {
                    weight[i] = -StrictMath.log(probability) / (endFix - firstFix);
                    Satellite satellite = sightings.observations.get(i).range().satellite();
                    bySatellite.merge(satellite, new Bundle(weight[i], probability), Bundle::plus);
                }
            }
            bundles.addAll(bySatellite.values());
        }
        expected = bundles.stream().mapToDouble(b -> b.weight * b.probability).sum();
        budget = Misfit.chernoff(lambda -> cumulant(bundles, lambda), 4, (1 - SHORT_SHARE) * risk);
    }

    @Override
    public double least(int fix, Region region) {
        Sightings s = sightings;
        double curvatureM = s.curvatureM(region);
        double sum = 0;
        for (int group = s.fixStart[fix]; group < s.fixStart[fix + 1]; group++) {
            int first = s.groupStart[group];
            int end = s.groupStart[group + 1];
            // Any range gives a valid bound on the clock; this one is the tightest at the region's centre.
            int shortest = first;
            double clockM = Double.POSITIVE_INFINITY;
            for (int i = first; i < end; i++) {
                double boundM = s.residualM(i, region.eastM, region.northM, region.upM) + shortM[i];
                if (boundM < clockM) {
                    clockM = boundM;
                    shortest = i;
                }
            }
            for (int i = first; i < end; i++) {
                if (weight[i] > 0) {
                    double excessM = s.residualM(i, region.eastM, region.northM, region.upM) - clockM - longM[i];
                    double doubtM = region.support(
                            s.east[i] - s.east[shortest], s.north[i] - s.north[shortest], s.up[i] - s.up[shortest]);
                    sum += excessM > doubtM + curvatureM ? weight[i] : 0;
                }
            }
        }
        return sum;
    }

    @Override
    public double budget() {
        return budget;
    }

    @Override
    public double expected() {
        return expected;
    }

    private static double cumulant(List<Bundle> bundles, double lambda) {
        double sum = 0;
        for (Bundle bundle : bundles) {
            sum += Math.log(1 - bundle.probability + bundle.probability * Math.exp(lambda * bundle.weight));
        }
        return sum;
    }
}
