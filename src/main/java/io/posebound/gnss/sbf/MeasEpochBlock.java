package io.posebound.gnss.sbf;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Shortage;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads MeasEpoch. Each satellite has a Type1 sub-block with one signal in full, then Type2 sub-blocks with its other
 * signals as offsets. The signal that we want may be in either. The block holds the whole epoch, so EndOfMeas is not
 * waited for.
 */
final class MeasEpochBlock {
    private static final int FIRST_SUB_BLOCK = 20;
    private static final int TYPE1_LENGTH = 20;
    private static final int TYPE2_LENGTH = 12;
    private static final int SCRAMBLED = 0x80;
    private static final int EXTENDED_SIGNAL = 31;

    private MeasEpochBlock() {}

    static GnssMessage read(SbfBlock block) throws MalformedBlockException {
        MalformedBlockException.unless(block.length() >= FIRST_SUB_BLOCK);
        GpsTime time = block.time();
        if ((block.u1(17) & SCRAMBLED) != 0) {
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

    /** The wanted signal on the main antenna, from the Type1 sub-block at {@code at} or a Type2 before {@code end}. */
    private static @Nullable Measurement channel(SbfBlock block, int at, int end) {
        Satellite satellite = Svid.satellite(block.u1(at + 2));
        long codeMm = (long) (block.u1(at + 3) & 0x0F) << 32 | block.u4(at + 4);
        if (satellite == null || codeMm == 0) {
            return null;
        }
        int type = block.u1(at + 1);
        int info = block.u1(at + 18) >> 3;
        int signal = (type & 0x1F) == EXTENDED_SIGNAL ? 32 + info : type & 0x1F;
        // With antenna 0 in its upper bits, the type byte equals the signal number.
        int wanted = wantedSignal(satellite.constellation());
        double carrierHz = carrierHz(wanted, signal >= 8 && signal <= 11 ? info : 0);
        double dopplerHz = block.i4(at + 8) == Integer.MIN_VALUE ? Double.NaN : block.i4(at + 8) / 1e4;
        if (Double.isNaN(carrierHz)) {
            return null;
        } else if (type == wanted) {
            return new Measurement(satellite, carrierHz, codeMm / 1e3, dopplerHz, cn0DbHz(block.u1(at + 15)));
        }
        for (int sub = at + block.u1(15); sub < end; sub += block.u1(16)) {
            if (block.u1(sub) != wanted) {
                continue;
            }
            // One byte holds the signed upper bits of both offsets; the most negative offset means "do not use".
            int codeOffset = (block.i1(sub + 3) << 29 >> 13) | block.u2(sub + 6);
            int dopplerOffset = (block.i1(sub + 3) >> 3 << 16) | block.u2(sub + 10);
            if (codeOffset != -4 << 16) {
                double offsetHz = dopplerOffset == -16 << 16 ? Double.NaN : dopplerOffset / 1e4;
                return new Measurement(
                        satellite,
                        carrierHz,
                        (codeMm + codeOffset) / 1e3,
                        dopplerHz * carrierHz / carrierHz(signal, info) + offsetHz,
                        cn0DbHz(block.u1(sub + 2)));
            }
        }
        return null;
    }

    private static int wantedSignal(Constellation constellation) {
        return switch (constellation) {
            case GPS -> 0;
            case GLONASS -> 8;
            case GALILEO -> 17;
            case BEIDOU -> 28;
        };
    }

    /** NaN for an unknown signal, or an unknown GLONASS frequency number; that number comes with an offset of 8. */
    private static double carrierHz(int signal, int frequencyNumber) {
        double channel = frequencyNumber >= 1 && frequencyNumber <= 21 ? frequencyNumber - 8 : Double.NaN;
        return switch (signal) {
            case 0, 1, 5, 13, 17 -> 1575.42e6;
            case 2, 3 -> 1227.60e6;
            case 4, 14, 20 -> 1176.45e6;
            case 8, 9 -> 1602e6 + channel * 562_500;
            case 10, 11 -> 1246e6 + channel * 437_500;
            case 12 -> 1202.025e6;
            case 19 -> 1278.75e6;
            case 21, 29, 34 -> 1207.14e6;
            case 22 -> 1191.795e6;
            case 28 -> 1561.098e6;
            case 30 -> 1268.52e6;
            default -> Double.NaN;
        };
    }

    private static double cn0DbHz(int field) {
        return field == 255 ? 0 : field / 4.0 + 10;
    }
}
