package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Band;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Shortage;
import io.posebound.gnss.Tracking;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads MeasEpoch. Each satellite has a Type1 sub-block with one signal in full, then Type2 sub-blocks with its other
 * signals as offsets. The first signal may be in either. The block holds the whole epoch, so EndOfMeas is not waited
 * for. GenMeasEpoch of the PolaRx2 has the same layout with fewer flags; it has not been tried on a real log.
 */
final class MeasEpochBlock {

    static final int FIRST_SUB_BLOCK = 20;
    static final int TYPE1_LENGTH = 20;
    static final int TYPE2_LENGTH = 12;
    static final int SMOOTHED = 1;
    static final int HALF_CYCLE = 4;
    private static final int SCRAMBLED = 0x80;
    private static final int EXTENDED_SIGNAL = 31;

    private MeasEpochBlock() {}

    static GnssMessage read(SbfBlock block) throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= FIRST_SUB_BLOCK);
        GpsTime time = block.time();
        if (block.number() == SbfBlock.MEAS_EPOCH && (block.u1(17) & SCRAMBLED) != 0) {
            return new GnssMessage.Unusable(Shortage.SCRAMBLED);
        } else if (time == null) {
            return new GnssMessage.Unusable(Shortage.NO_TIME);
        }
        int type1Length = block.u1(15);
        int type2Length = block.u1(16);
        Map<Satellite, Measurement> measurements = new TreeMap<>();
        int at = FIRST_SUB_BLOCK;
        for (int left = block.u1(14); left > 0; left--) {
            MalformedBlockException.unless(type1Length >= TYPE1_LENGTH && at + type1Length <= block.length());
            int offsets = block.u1(at + 19);
            int end = at + type1Length + offsets * type2Length;
            MalformedBlockException.unless(end <= block.length() && (offsets == 0 || type2Length >= TYPE2_LENGTH));
            Measurement measurement = channel(block, at, end);
            if (measurement != null) {
                measurements.putIfAbsent(measurement.satellite(), measurement);
            }
            at = end;
        }
        return new GnssMessage.Measurements(time, List.copyOf(measurements.values()));
    }

    /** The main antenna's signals in the Type1 sub-block at {@code at} and the Type2 before {@code end}. */
    private static @Nullable Measurement channel(SbfBlock block, int at, int end) {
        Satellite satellite = Svid.satellite(block.u1(at + 2));
        long codeMm = (long) (block.u1(at + 3) & 0x0F) << 32 | block.u4(at + 4);
        if (satellite == null || codeMm == 0) {
            return null;
        }
        int type = block.u1(at + 1);
        int flags = block.u1(at + 18);
        int signal = (type & 0x1F) == EXTENDED_SIGNAL ? 32 + (flags >> 3) : type & 0x1F;
        int frequencyNumber = signal >= 8 && signal <= 11 ? flags >> 3 : 0;
        double carrierHz = SignalTypes.carrierHz(signal, frequencyNumber);
        double dopplerHz = block.i4(at + 8) == Integer.MIN_VALUE ? Double.NaN : block.i4(at + 8) / 1e4;
        Map<Band, Tracking> signals = new EnumMap<>(Band.class);
        // With antenna 0 in its upper bits, the type byte equals the signal number.
        Band band = SignalTypes.band(satellite.constellation(), type);
        if (band != null && !Double.isNaN(carrierHz)) {
            int lockS = block.u2(at + 16);
            signals.put(
                    band,
                    new Tracking(
                            band,
                            carrierHz,
                            codeMm / 1e3,
                            dopplerHz,
                            cn0DbHz(block.u1(at + 15), type),
                            lockS == 0xFFFF
                                    ? Double.NaN
                                    : phaseCycles(codeMm, carrierHz, block.i1(at + 14) << 16 | block.u2(at + 12)),
                            lockS == 0xFFFF ? 0 : lockS,
                            hasHalfCycle(block, flags),
                            (flags & SMOOTHED) != 0));
        }
        for (int sub = at + block.u1(15); sub < end; sub += block.u1(16)) {
            Band other = SignalTypes.band(satellite.constellation(), block.u1(sub));
            double otherHz = SignalTypes.carrierHz(block.u1(sub), frequencyNumber);
            Tracking tracking =
                    other == null ? null : type2(block, sub, other, otherHz, codeMm, dopplerHz * otherHz / carrierHz);
            if (tracking != null) {
                signals.putIfAbsent(tracking.band(), tracking);
            }
        }
        return signals.containsKey(Band.FIRST) ? new Measurement(satellite, List.copyOf(signals.values())) : null;
    }

    private static @Nullable Tracking type2(
            SbfBlock block, int at, Band band, double carrierHz, long parentMm, double parentHz) {
        // One byte holds the signed upper bits of both offsets; the most negative offset means "do not use".
        int codeOffset = (block.i1(at + 3) << 29 >> 13) | block.u2(at + 6);
        int dopplerOffset = (block.i1(at + 3) >> 3 << 16) | block.u2(at + 10);
        if (codeOffset == -4 << 16 || Double.isNaN(carrierHz)) {
            return null;
        }
        long codeMm = parentMm + codeOffset;
        int lockS = block.u1(at + 1);
        int flags = block.u1(at + 5);
        return new Tracking(
                band,
                carrierHz,
                codeMm / 1e3,
                dopplerOffset == -16 << 16 ? Double.NaN : parentHz + dopplerOffset / 1e4,
                cn0DbHz(block.u1(at + 2), block.u1(at)),
                lockS == 0xFF ? Double.NaN : phaseCycles(codeMm, carrierHz, block.i1(at + 4) << 16 | block.u2(at + 8)),
                lockS == 0xFF ? 0 : lockS,
                hasHalfCycle(block, flags),
                (flags & SMOOTHED) != 0);
    }

    private static boolean hasHalfCycle(SbfBlock block, int flags) {
        return block.number() == SbfBlock.MEAS_EPOCH && (flags & HALF_CYCLE) != 0;
    }

    /** The phase is sent as what it has over the signal's own range. */
    private static double phaseCycles(long codeMm, double carrierHz, int millicycles) {
        return millicycles == -128 << 16
                ? Double.NaN
                : codeMm / 1e3 * carrierHz / SignalTypes.LIGHT_MPS + millicycles / 1e3;
    }

    private static double cn0DbHz(int field, int signal) {
        return field == 255 ? 0 : field / 4.0 + (signal == 1 || signal == 2 ? 0 : 10);
    }
}
