package io.posebound.estimation.horizon;

import io.posebound.estimation.Risk;
import io.posebound.gnss.RangeError;
import java.util.ArrayList;
import java.util.List;

/**
 * The Gaussian tests: for each of a few windows of the track and each of four directions, the least-squares offset of
 * the ranges from the track must be within α σ of zero.
 *
 * <p>An offset is a sum {@code Σ w r} of residuals, whose weights depend on the geometry alone and cancel each clock,
 * so at the true track it is Gaussian. A share of each error's variance may be slow, and is taken as dependent in the
 * worst way among the ranges of one satellite: that part does not average out.
 */
final class MeanOffsets implements Misfit {
    private static final double SLOW_SHARE = 0.4;
    private static final int DIRECTIONS = 4;

    /** The newest window has this many fixes, and each further one so many times those before it. */
    private static final int FIRST_WINDOW = 3;

    private static final double WINDOW_GROWTH = 2.2;

    /** Keeps the weights finite in a direction in which a window says nothing, in 1/m². */
    private static final double LEAST_INFORMATION = 1e-3;

    // What a fix adds to one offset: a constant, a gradient, and the bounds on bias and on the weights' sum.
    private static final int CONSTANT = 0;
    private static final int EAST = 1;
    private static final int NORTH = 2;
    private static final int UP = 3;
    private static final int BIAS = 4;
    private static final int GAIN = 5;
    private static final int FIELDS = 6;

    private final Sightings sightings;
    private final int[] windowOf;
    private final double[] terms;

    /** Of each range: its unit vector's east and north, less what clock and height can explain, over its variance. */
    private final double[] east;

    private final double[] north;
    private final double[] budgets;

    /** The fix after the last of each window. */
    private final int[] windowEnd;

    /** The weights suit fixes whose heights are known to about {@code heightDoubtM}; any weights are valid. */
    MeanOffsets(Sightings sightings, double heightDoubtM, double risk) {
        this.sightings = sightings;
        windowOf = new int[sightings.fixes()];
        terms = new double[windowOf.length * DIRECTIONS * FIELDS];
        east = new double[sightings.ranges()];
        north = new double[east.length];
        List<Integer> starts = new ArrayList<>();
        for (int fix = 0; fix < windowOf.length; fix++) {
            int last = starts.isEmpty() ? 0 : starts.get(starts.size() - 1);
            if (fix == 0 || fix >= Math.max(FIRST_WINDOW, last * WINDOW_GROWTH)) {
                starts.add(fix);
            }
            windowOf[fix] = starts.size() - 1;
            project(fix, Math.min(1e3, heightDoubtM));
        }
        double sigmas = Risk.sigmas(risk / (DIRECTIONS * starts.size()));
        starts.add(windowOf.length);
        windowEnd = starts.stream().skip(1).mapToInt(Integer::intValue).toArray();
        budgets = new double[windowEnd.length * DIRECTIONS];
        for (int i = 0; i < budgets.length; i++) {
            budgets[i] = sigmas * weigh(starts.get(i / DIRECTIONS), windowEnd[i / DIRECTIONS], i % DIRECTIONS);
        }
    }

    /** Each offset gives two: one for either sign. */
    @Override
    public int tests() {
        return 2 * budgets.length;
    }

    @Override
    public double budget(int stretch, int test) {
        boolean complete = windowEnd[test / 2 / DIRECTIONS] <= sightings.stretchStart[stretch + 1];
        return complete ? budgets[test / 2] : Double.POSITIVE_INFINITY;
    }

    @Override
    public double expected(int stretch, int test) {
        return 0;
    }

    @Override
    public void add(int fix, Region region, double[] sums) {
        double curvatureM = sightings.curvatureM(region);
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            int at = (fix * DIRECTIONS + direction) * FIELDS;
            double e = terms[at + EAST];
            double n = terms[at + NORTH];
            double u = terms[at + UP];
            double offsetM = terms[at + CONSTANT] + e * region.eastM + n * region.northM + u * region.upM;
            double doubtM = region.support(e, n, u) + terms[at + BIAS] + terms[at + GAIN] * curvatureM;
            int test = 2 * (windowOf[fix] * DIRECTIONS + direction);
            sums[test] += offsetM - doubtM;
            sums[test + 1] += -offsetM - doubtM;
        }
    }

    /** Takes out of a fix's unit vectors their means in each group, and then their regression on the vertical. */
    private void project(int fix, double heightDoubtM) {
        Sightings s = sightings;
        int firstOfFix = s.firstRangeOfFix(fix);
        double[] up = new double[s.firstRangeOfFix(fix + 1) - firstOfFix];
        double upUp = 1 / (heightDoubtM * heightDoubtM);
        double upEast = 0;
        double upNorth = 0;
        for (int group = s.fixStart[fix]; group < s.fixStart[fix + 1]; group++) {
            int first = s.groupStart[group];
            int end = s.groupStart[group + 1];
            double meanEast = mean(s.east, first, end);
            double meanNorth = mean(s.north, first, end);
            double meanUp = mean(s.up, first, end);
            for (int i = first; i < end; i++) {
                east[i] = precision(i) * (s.east[i] - meanEast);
                north[i] = precision(i) * (s.north[i] - meanNorth);
                up[i - firstOfFix] = precision(i) * (s.up[i] - meanUp);
                upUp += up[i - firstOfFix] * s.up[i];
                upEast += east[i] * s.up[i];
                upNorth += north[i] * s.up[i];
            }
        }
        for (int i = 0; i < up.length; i++) {
            east[firstOfFix + i] -= up[i] * upEast / upUp;
            north[firstOfFix + i] -= up[i] * upNorth / upUp;
        }
    }

    /** Fills in the terms of one offset, and returns its standard deviation. */
    private double weigh(int firstFix, int endFix, int direction) {
        Sightings s = sightings;
        double ee = LEAST_INFORMATION;
        double en = 0;
        double nn = LEAST_INFORMATION;
        for (int i = s.firstRangeOfFix(firstFix); i < s.firstRangeOfFix(endFix); i++) {
            ee += east[i] * s.east[i];
            en += east[i] * s.north[i];
            nn += north[i] * s.north[i];
        }
        double cos = Math.cos(Math.PI * direction / DIRECTIONS);
        double sin = Math.sin(Math.PI * direction / DIRECTIONS);
        // With the information L Lᵀ, the directions L⁻ᵀ (cos, sin) lie evenly about the error ellipse, however thin.
        double byNorth = sin / Math.sqrt(nn - en * en / ee);
        double byEast = cos / Math.sqrt(ee) - byNorth * en / ee;
        double[] slow = new double[s.satellites.size()];
        double variance = 0;
        for (int fix = firstFix; fix < endFix; fix++) {
            int at = (fix * DIRECTIONS + direction) * FIELDS;
            for (int group = s.fixStart[fix]; group < s.fixStart[fix + 1]; group++) {
                // The clock cancels. Taking it out first keeps it from magnifying the rounding of the weights.
                double clockM = s.offsetM[s.groupStart[group]];
                for (int i = s.groupStart[group]; i < s.groupStart[group + 1]; i++) {
                    RangeError error = s.observations.get(i).error();
                    double weight = byEast * east[i] + byNorth * north[i];
                    terms[at + CONSTANT] += weight * (s.offsetM[i] - clockM);
                    terms[at + EAST] += weight * s.east[i];
                    terms[at + NORTH] += weight * s.north[i];
                    terms[at + UP] += weight * s.up[i];
                    terms[at + BIAS] += Math.abs(weight) * (error.biasM() + 1e-6);
                    terms[at + GAIN] += Math.abs(weight);
                    slow[s.satellite[i]] += Math.abs(weight) * error.sigmaM();
                    variance += (1 - SLOW_SHARE) * weight * weight / precision(i);
                }
            }
        }
        for (double sigmaM : slow) {
            variance += SLOW_SHARE * sigmaM * sigmaM;
        }
        return Math.sqrt(variance);
    }

    private double mean(double[] values, int first, int end) {
        double sum = 0;
        double total = 0;
        for (int i = first; i < end; i++) {
            sum += precision(i) * values[i];
            total += precision(i);
        }
        return sum / total;
    }

    private double precision(int range) {
        double sigmaM = sightings.observations.get(range).error().sigmaM();
        return 1 / (sigmaM * sigmaM);
    }
}
