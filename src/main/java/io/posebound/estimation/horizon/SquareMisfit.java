package io.posebound.estimation.horizon;

import io.posebound.gnss.RangeError;
import io.posebound.gnss.Satellite;
import java.util.Map;
import java.util.TreeMap;

/**
 * The Gaussian test: a weighted sum of squared residuals, each group's clock taken out.
 *
 * <p>Satellites err independently, but the errors of one may depend on each other in any way, so nothing is gained by
 * averaging a slow bias. If the weights of a satellite's ranges sum to W, Jensen's inequality bounds their
 * moment-generating function by that of W χ², which is {@code (1 - 2 λ W)^(-1/2)}.
 */
final class SquareMisfit implements Misfit {
    /** No fix adds more than this share of the budget, so a stray range cannot empty the domain. */
    private static final double LARGEST_SHARE = 1 / 3.0;

    /** A fix whose place on the track is uncertain by this many σ of a range has half the weight. */
    private static final double HALF_WEIGHT_SIGMAS = Tune.get("halfw", 1.5);

    private final Sightings sightings;
    private final double[] fixWeight;
    private final double[] precision;
    private final double[] biasM;
    private final double budget;
    private final double expected;

    SquareMisfit(Sightings sightings, Track track, double risk) {
        this.sightings = sightings;
        fixWeight = new double[sightings.fixes()];
        precision = new double[sightings.ranges()];
        biasM = new double[precision.length];
        Map<Satellite, Double> weights = new TreeMap<>();
        double mean = 0;
        for (int fix = 0; fix < fixWeight.length; fix++) {
            int first = sightings.firstRangeOfFix(fix);
            int end = sightings.firstRangeOfFix(fix + 1);
            double sigmaM = sightings.observations.get(first).error().sigmaM();
            double doubt = track.slackM(sightings.station[fix]) / (HALF_WEIGHT_SIGMAS * sigmaM);
            fixWeight[fix] = 1 / (1 + doubt * doubt);
            for (int i = first; i < end; i++) {
                RangeError error = sightings.observations.get(i).error();
                precision[i] = 1 / (error.sigmaM() * error.sigmaM());
                biasM[i] = error.biasM();
                weights.merge(sightings.observations.get(i).range().satellite(), fixWeight[fix], Double::sum);
            }
            mean += fixWeight[fix] * (end - first - (sightings.fixStart[fix + 1] - sightings.fixStart[fix]));
        }
        expected = mean;
        double heaviest = weights.values().stream().mapToDouble(w -> w).max().orElseThrow();
        budget = Misfit.chernoff(
                lambda -> weights.values().stream()
                        .mapToDouble(w -> -Math.log(1 - 2 * lambda * w) / 2)
                        .sum(),
                0.499 / heaviest,
                risk);
    }

    /**
     * With z the residuals at the centre less their mean, and Δ what the region can add to them, the length of z + Δ
     * is at least its projection on z, {@code (z·z - max |z·Δ|) / |z|}.
     */
    @Override
    public double least(int fix, Region region) {
        Sightings s = sightings;
        double curvatureM = s.curvatureM(region);
        double sum = 0;
        for (int group = s.fixStart[fix]; group < s.fixStart[fix + 1]; group++) {
            int first = s.groupStart[group];
            int end = s.groupStart[group + 1];
            double clockM = 0;
            double total = 0;
            for (int i = first; i < end; i++) {
                clockM += precision[i] * s.residualM(i, region.eastM, region.northM, region.upM);
                total += precision[i];
            }
            clockM /= total;
            double squares = 0;
            double doubt = 0;
            double e = 0;
            double n = 0;
            double u = 0;
            for (int i = first; i < end; i++) {
                double residualM = s.residualM(i, region.eastM, region.northM, region.upM) - clockM;
                double pull = precision[i] * residualM;
                squares += pull * residualM;
                doubt += Math.abs(pull) * (biasM[i] + curvatureM);
                e += pull * s.east[i];
                n += pull * s.north[i];
                u += pull * s.up[i];
            }
            double left = squares - doubt - region.support(e, n, u);
            sum += left > 0 ? left * left / squares : 0;
        }
        return Math.min(fixWeight[fix] * sum, fixWeight.length > 3 ? LARGEST_SHARE * budget : 4 * budget);
    }

    @Override
    public double budget() {
        return budget;
    }

    @Override
    public double expected() {
        return expected;
    }
}
