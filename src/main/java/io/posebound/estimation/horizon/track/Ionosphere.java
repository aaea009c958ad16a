package io.posebound.estimation.horizon.track;

import io.posebound.estimation.horizon.algebra.Median;
import io.posebound.estimation.horizon.algebra.NormalEquations;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.Row;
import io.posebound.estimation.horizon.errors.Mixture;
import io.posebound.estimation.horizon.errors.Tails;
import io.posebound.estimation.horizon.history.Horizon;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Band;
import io.posebound.gnss.Dispersion;
import io.posebound.gnss.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The ionosphere's delay beyond the broadcast model, from second frequencies:
 *
 * <pre>dispersion = slant · (vertical + gradient · pierce point + own) + bias of the band + error</pre>
 *
 * The sheet that is fitted also serves the satellites that have no second signal.
 */
public final class Ionosphere {
    private static final double VERTICAL_SIGMA_M = 1.5;

    /** For each thousand kilometres. */
    private static final double GRADIENT_SIGMA_M = 0.7;

    private static final double OWN_SIGMA_M = 0.3;

    /** Of the difference of two ranges: what lasts, and what the median of the epochs averages away. */
    private static final double LASTING_SIGMA_M = 0.4;

    private static final double EPOCH_SIGMA_M = 2;

    /** Weaker first signals are mostly reflections, whose two ranges differ for other reasons. */
    private static final double WEAKEST_DB = 9;

    private static final Tails FAULTS = new Tails(5, 5, 50);
    private static final int FEWEST_SATELLITES = 4;
    private static final int SHEET = 3;
    private static final int ROUNDS = 6;

    /** A delay, and the share of the doubt about it that is left. */
    record Delay(double excessM, double doubtLeft) {}

    private record Reading(int satellite, int band, double excessM, Mixture law) {}

    private Ionosphere() {}

    /** For each series of one satellite's ranges; empty if too few have a second signal. */
    static List<Delay> of(Horizon horizon, List<List<Range>> series) {
        List<String> bands = new ArrayList<>();
        List<Reading> readings = new ArrayList<>();
        for (int s = 0; s < series.size(); s++) {
            read(s, series.get(s), horizon.topDbHz(), bands, readings);
        }
        if (readings.size() < FEWEST_SATELLITES) {
            return List.of();
        }
        LocalFrame frame =
                new LocalFrame(Geodetic.ofEcef(horizon.newestEpoch().ranges().nearEcef()));
        List<Vec3> sheets = series.stream()
                .map(ranges -> sheet(ranges.get(ranges.size() - 1), frame))
                .toList();
        int firstBand = SHEET + series.size();
        double[] x = new double[firstBand + bands.size()];
        for (int band = 0; band < bands.size(); band++) {
            int wanted = band;
            x[firstBand + band] = Median.of(readings.stream()
                    .filter(reading -> reading.band == wanted)
                    .map(Reading::excessM)
                    .toList());
        }
        NormalEquations equations = NormalEquations.dense(x.length);
        for (int round = ROUNDS; round >= 0; round--) {
            equations.clear(round == 0);
            for (int i = 0; i < firstBand; i++) {
                double sigmaM = i == 0 ? VERTICAL_SIGMA_M : i < SHEET ? GRADIENT_SIGMA_M : OWN_SIGMA_M;
                equations.addGaussian(new Row().of(x[i]).by(i, 1), sigmaM * sigmaM);
            }
            for (Reading reading : readings) {
                int band = firstBand + reading.band;
                Row row = delay(x, reading.satellite, sheets.get(reading.satellite), x[band] - reading.excessM)
                        .by(band, 1);
                equations.add(
                        row, reading.law.blurred(round > ROUNDS / 2 ? 2 : 0).misfit(row.value()), 1);
            }
            equations.factor();
            if (round > 0) {
                equations.step(x);
            }
        }
        List<Delay> delays = new ArrayList<>();
        for (int s = 0; s < series.size(); s++) {
            Row row = delay(x, s, sheets.get(s), 0);
            delays.add(new Delay(
                    row.value(),
                    Math.min(
                            1,
                            Math.sqrt(equations.variance(row))
                                    / (VERTICAL_SIGMA_M * sheets.get(s).z()))));
        }
        return delays;
    }

    private static void read(
            int satellite, List<Range> ranges, double topDbHz, List<String> bands, List<Reading> readings) {
        Map<Band, List<Dispersion>> byBand = new EnumMap<>(Band.class);
        for (Range range : ranges) {
            Dispersion dispersion = range.dispersion();
            if (dispersion != null && range.cn0DbHz() >= topDbHz - WEAKEST_DB) {
                byBand.computeIfAbsent(dispersion.band(), unused -> new ArrayList<>())
                        .add(dispersion);
            }
        }
        byBand.values().stream().max(Comparator.comparingInt(List::size)).ifPresent(list -> {
            String band = ranges.get(0).satellite().constellation().name()
                    + (list.get(0).band() == Band.L2P ? Band.L2C : list.get(0).band());
            if (!bands.contains(band)) {
                bands.add(band);
            }
            double sigmaM = list.get(0).gain() * Math.hypot(LASTING_SIGMA_M, EPOCH_SIGMA_M / Math.sqrt(list.size()));
            readings.add(new Reading(
                    satellite,
                    bands.indexOf(band),
                    Median.of(list.stream().map(Dispersion::excessM).toList()),
                    new Mixture(0.9, sigmaM, FAULTS)));
        });
    }

    private static Row delay(double[] x, int satellite, Vec3 sheet, double plusM) {
        int own = SHEET + satellite;
        return new Row()
                .of(sheet.z() * (x[0] + x[own]) + sheet.x() * x[1] + sheet.y() * x[2] + plusM)
                .by(0, sheet.z())
                .by(1, sheet.x())
                .by(2, sheet.y())
                .by(own, sheet.z());
    }

    /** How much longer than in the zenith the way through a sheet 350 km up is. */
    public static double slant(double elevationRad) {
        double sinZenith = 6371.0 / (6371 + 350) * Math.cos(elevationRad);
        return 1 / Math.sqrt(1 - sinZenith * sinZenith);
    }

    /** The slant factor, as z, and that times the pierce point in thousands of kilometres. */
    private static Vec3 sheet(Range range, LocalFrame frame) {
        double slant = slant(range.elevationRad());
        double awayMm = 6.371 * (Math.PI / 2 - range.elevationRad() - Math.acos(1 / slant));
        Planar pierce = Planar.of(frame.fromEcef(range.positionEcef())).unit().times(slant * awayMm);
        return new Vec3(pierce.x(), pierce.y(), slant);
    }
}
