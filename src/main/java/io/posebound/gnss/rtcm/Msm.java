package io.posebound.gnss.rtcm;

import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Tracking;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the multiple signal messages MSM4 to MSM7. Masks name the satellites, the signals and the cells, which are the
 * pairs of both that are present. Then each field comes for all satellites, and each for all cells. 5 and 7 add rates;
 * 6 and 7 have finer units.
 */
final class Msm {
    private static final int MOST_CELLS = 64;
    private static final int NO_RANGE = 255;

    /** RINEX's names of signals 1 to 24; a dash for those that are reserved or not used. */
    private static final Map<Constellation, List<String>> CODES = Map.of(
            Constellation.GPS, codes("- 1C - - - - - 2C 2P 2W - - - - 2S 2L 2X - - - - 5I 5Q 5X"),
            Constellation.GLONASS, codes("- 1C - - - - - 2C 2P"),
            Constellation.GALILEO, codes("- 1C - 1B 1X - - - - - - - - 7I 7Q 7X - - - - - 5I 5Q 5X"),
            Constellation.QZSS, codes("- 1C - - - - - - - - - - - - 2S 2L 2X - - - - 5I 5Q 5X"),
            Constellation.BEIDOU, codes("- 2I - 2X - - - 6I - 6X - - - 7I - 7X - - - - - 5D 5P 5X"));

    private Msm() {}

    private static List<String> codes(String names) {
        return List.of(names.split(" ", -1));
    }

    /** Reads what follows the header. Null if that is impossible. */
    static @Nullable List<Observation> read(int kind, Constellation system, Fields fields, GlonassChannels channels) {
        boolean rates = kind % 2 == 1;
        boolean fine = kind >= 6;
        fields.skip(15);
        boolean smoothed = fields.unsigned(3) != 0;
        int[] satellites = fields.mask(64);
        int[] signals = fields.mask(32);
        if (satellites.length * signals.length > MOST_CELLS) {
            return null;
        }
        int[] cells = fields.mask(satellites.length * signals.length);

        int[] wholeMs = fields.unsigned(satellites.length, 8);
        int[] channelFields = fields.unsigned(satellites.length, rates ? 4 : 0);
        int[] partMs = fields.unsigned(satellites.length, 10);
        double[] roughMps = rates ? fields.measured(satellites.length, 14, 1) : new double[0];
        double[] codeMs = fields.measured(cells.length, fine ? 20 : 15, fine ? 0x1p-29 : 0x1p-24);
        double[] phaseMs = fields.measured(cells.length, fine ? 24 : 22, fine ? 0x1p-31 : 0x1p-29);
        int[] locks = fields.unsigned(cells.length, fine ? 10 : 4);
        int[] halfCycles = fields.unsigned(cells.length, 1);
        int[] strengths = fields.unsigned(cells.length, fine ? 10 : 6);
        double[] fineMps = rates ? fields.measured(cells.length, 15, 1e-4) : new double[0];
        if (fields.isOverrun()) {
            return null;
        }

        List<String> codes = CODES.getOrDefault(system, List.of());
        List<Observation> observations = new ArrayList<>();
        for (int cell = 0; cell < cells.length; cell++) {
            int row = cells[cell] / signals.length;
            int signal = signals[cells[cell] % signals.length];
            Satellite satellite = new Satellite(system, satellites[row] + 1);
            if (rates) {
                channels.state(satellite, channelFields[row]);
            }
            Band band = signal < codes.size() ? Band.of(system, codes.get(signal)) : null;
            if (band == null || wholeMs[row] == NO_RANGE) {
                continue;
            }
            double carrierHz = channels.carrierHz(satellite, band);
            double roughMs = wholeMs[row] + partMs[row] / 1024.0;
            Tracking tracking = new Tracking(
                    band,
                    carrierHz,
                    (roughMs + codeMs[cell]) * Observation.LIGHT_MILLISECOND_M,
                    rates ? -(roughMps[row] + fineMps[cell]) * carrierHz / Observation.LIGHT_MPS : Double.NaN,
                    strengths[cell] / (fine ? 16.0 : 1.0),
                    (roughMs + phaseMs[cell]) * carrierHz / 1000,
                    (fine ? fineLockMs(locks[cell]) : lockMs(locks[cell])) / 1e3,
                    halfCycles[cell] == 1,
                    smoothed);
            observations.add(new Observation(satellite, codes.get(signal), tracking));
        }
        return observations;
    }

    /** DF402 doubles from 32 ms on. */
    private static int lockMs(int indicator) {
        return indicator == 0 ? 0 : 16 << indicator;
    }

    /** DF407 doubles its step every 32 values from 64 on. Those above 704 are reserved. */
    private static int fineLockMs(int indicator) {
        int doublings = Math.max(0, indicator / 32 - 1);
        return indicator > 704 ? 0 : (indicator - 32 * doublings) << doublings;
    }
}
