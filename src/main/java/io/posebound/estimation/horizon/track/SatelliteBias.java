package io.posebound.estimation.horizon.track;

import io.posebound.estimation.Settings;
import io.posebound.estimation.horizon.errors.RangeLaw;
import io.posebound.estimation.horizon.history.Horizon;
import io.posebound.gnss.Range;
import io.posebound.gnss.Satellite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What is expected of one satellite's steady error over a horizon.
 *
 * @param corrected whether a base station gave the mean
 */
public record SatelliteBias(double meanM, double sigmaM, boolean corrected) {
    /** No bias is known better, and the search for a position needs a scale. */
    private static final double LEAST_SIGMA_M = 0.05;

    /** The share of the path's error that is left beside a base, or after a second frequency. */
    private static final double LEFT_BY_BASE = 0.5;

    /** For each series of one satellite's ranges, oldest first. */
    static List<SatelliteBias> of(
            Settings settings, RangeLaw law, Horizon horizon, List<List<Range>> series, boolean withBase) {
        Map<Satellite, Double> fromBase = withBase ? BaseCorrections.of(horizon, settings.datum()) : Map.of();
        List<Ionosphere.Delay> delays = fromBase.isEmpty() ? Ionosphere.of(horizon, series) : List.of();
        List<SatelliteBias> biases = new ArrayList<>();
        for (List<Range> ranges : series) {
            Range range = ranges.get(ranges.size() - 1);
            Double correctionM = fromBase.get(range.satellite());
            double meanM = 0;
            double pathM = law.pathSigmaM(range);
            if (correctionM != null) {
                meanM = correctionM;
                pathM *= LEFT_BY_BASE;
            } else if (!delays.isEmpty()) {
                Ionosphere.Delay delay = delays.get(biases.size());
                meanM = delay.excessM();
                pathM *= Math.max(LEFT_BY_BASE, delay.doubtLeft());
            }
            biases.add(new SatelliteBias(
                    meanM, Math.max(LEAST_SIGMA_M, Math.hypot(pathM, law.signalSigmaM(range))), correctionM != null));
        }
        return biases;
    }
}
