package io.posebound.gnss.rtcm;

import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Tracking;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads 1004 (GPS) and 1012 (GLONASS), and their forms without L2, 1002 and 1010. All is sent as offsets from the L1
 * range. A phase that drifts out of its field is moved by 1,500 cycles with no loss of lock, which is undone here.
 */
final class LegacyObservations {
    private static final double ROLLOVER_CYCLES = 1500;
    private static final int NO_GPS_RANGE = 0x80000;
    private static final int LAST_SATELLITE = 32;

    private final Map<Key, Double> lastOffsetCycles = new HashMap<>();

    private record Key(Satellite satellite, Band band) {}

    /** One signal's fields, with its range and phase as what they have over the L1 range. */
    private record Offsets(int code, double rangeM, double phaseM, int lock, int strength) {}

    private record Row(
            Satellite satellite,
            int channel,
            double rangeM,
            Offsets first,
            @Nullable Offsets second) {}

    static boolean reads(int number) {
        return number == 1002 || number == 1004 || number == 1010 || number == 1012;
    }

    /** Reads what follows the header. Null if that is impossible. */
    @Nullable
    List<Observation> read(int number, Constellation system, Fields fields, GlonassChannels channels) {
        int count = fields.unsigned(5);
        fields.skip(1);
        boolean smoothed = fields.unsigned(3) != 0;
        List<Row> rows = new ArrayList<>();
        while (rows.size() < count) {
            rows.add(row(system, number == 1004 || number == 1012, fields));
        }
        if (fields.isOverrun()) {
            return null;
        }
        List<Observation> observations = new ArrayList<>();
        for (Row row : rows) {
            // Higher numbers are SBAS, and code 1 is L1 P.
            if (row.satellite.number() >= 1 && row.satellite.number() <= LAST_SATELLITE && row.first.code == 0) {
                channels.state(row.satellite, row.channel);
                observations.add(observation(row, Band.FIRST, row.first, smoothed, channels));
                if (row.second != null) {
                    Band band = row.second.code == 0 ? Band.L2C : Band.L2P;
                    observations.add(observation(row, band, row.second, smoothed, channels));
                }
            }
        }
        return observations;
    }

    private static Row row(Constellation system, boolean withSecond, Fields fields) {
        boolean glonass = system == Constellation.GLONASS;
        Satellite satellite = new Satellite(system, fields.unsigned(6));
        int code = fields.unsigned(1);
        int channel = fields.unsigned(glonass ? 5 : 0);
        int range = fields.unsigned(glonass ? 25 : 24);
        double phaseM = fields.measured(20, 0.0005);
        int lock = fields.unsigned(7);
        int wholeMs = glonass ? 2 * fields.unsigned(7) : fields.unsigned(8);
        Offsets first = new Offsets(code, 0, phaseM, lock, fields.unsigned(8));
        Offsets second = withSecond
                ? new Offsets(
                        fields.unsigned(2),
                        fields.measured(14, 0.02),
                        fields.measured(20, 0.0005),
                        fields.unsigned(7),
                        fields.unsigned(8))
                : null;
        double rangeM = range * 0.02 + wholeMs * Observation.LIGHT_MILLISECOND_M;
        return new Row(satellite, channel, !glonass && range == NO_GPS_RANGE ? Double.NaN : rangeM, first, second);
    }

    private Observation observation(Row row, Band band, Offsets offsets, boolean smoothed, GlonassChannels channels) {
        double carrierHz = channels.carrierHz(row.satellite, band);
        double cyclesPerM = carrierHz / Observation.LIGHT_MPS;
        double offsetCycles = offsets.phaseM * cyclesPerM;
        if (!Double.isNaN(offsetCycles)) {
            Key key = new Key(row.satellite, band);
            double last = offsets.lock == 0 ? offsetCycles : lastOffsetCycles.getOrDefault(key, offsetCycles);
            offsetCycles += ROLLOVER_CYCLES * Math.rint((last - offsetCycles) / ROLLOVER_CYCLES);
            lastOffsetCycles.put(key, offsetCycles);
        }
        Tracking tracking = new Tracking(
                band,
                carrierHz,
                row.rangeM + offsets.rangeM,
                Double.NaN,
                offsets.strength / 4.0,
                row.rangeM * cyclesPerM + offsetCycles,
                lockS(offsets.lock),
                false,
                smoothed);
        return new Observation(row.satellite, "legacy " + offsets.code, tracking);
    }

    /** DF013 doubles its step every 24 values. */
    private static int lockS(int indicator) {
        int step = 1 << (indicator / 24);
        return indicator == 127 ? 937 : 24 * (step - 1) + indicator % 24 * step;
    }
}
