package io.posebound.gnss.sbf;

import static io.posebound.gnss.sbf.MeasEpochBlock.FIRST_SUB_BLOCK;
import static io.posebound.gnss.sbf.MeasEpochBlock.TYPE1_LENGTH;
import static io.posebound.gnss.sbf.MeasEpochBlock.TYPE2_LENGTH;

import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Tracking;
import java.util.ArrayList;
import java.util.List;

/** Writes MeasEpoch, the reverse of {@link MeasEpochBlock}. What does not fit its field is left out, never clipped. */
public final class MeasEpochEncoder {
    /** A phase is written only while it is this near to its own range. */
    public static final double WIDEST_RESIDUE_CYCLES = 8000;

    private static final int NO_PHASE = -128 << 16;
    private static final int NO_DOPPLER_OFFSET = -16 << 16;
    private static final double LONGEST_RANGE_M = 68e6;
    private static final double WIDEST_CODE_OFFSET_M = 262;

    private MeasEpochEncoder() {}

    /** The time must be a whole millisecond. */
    public static byte[] encode(GnssMessage.Measurements epoch) {
        List<Measurement> fitting = new ArrayList<>();
        int length = FIRST_SUB_BLOCK;
        for (Measurement each : epoch.measurements()) {
            List<Tracking> signals = each.signals().stream()
                    .filter(signal -> Math.abs(signal.pseudorangeM() - each.pseudorangeM()) < WIDEST_CODE_OFFSET_M)
                    .toList();
            int longer = length + TYPE1_LENGTH + TYPE2_LENGTH * (signals.size() - 1);
            if (each.pseudorangeM() >= 1
                    && each.pseudorangeM() < LONGEST_RANGE_M
                    && Svid.number(each.satellite()) > 0
                    && longer <= BlockFinder.LONGEST_BLOCK) {
                fitting.add(new Measurement(each.satellite(), signals));
                length = longer;
            }
        }
        BlockBuilder block = new BlockBuilder(SbfBlock.MEAS_EPOCH, epoch.time(), length);
        block.u1(14, fitting.size()).u1(15, TYPE1_LENGTH).u1(16, TYPE2_LENGTH);
        int at = FIRST_SUB_BLOCK;
        for (int channel = 0; channel < fitting.size(); channel++) {
            Measurement each = fitting.get(channel);
            type1(block.u1(at, channel + 1L), at, each);
            at += TYPE1_LENGTH;
            for (Tracking signal : each.signals().subList(1, each.signals().size())) {
                type2(block, at, each, signal);
                at += TYPE2_LENGTH;
            }
        }
        return block.bytes();
    }

    private static void type1(BlockBuilder block, int at, Measurement measurement) {
        Constellation system = measurement.satellite().constellation();
        Tracking first = measurement.signals().get(0);
        int signal = SignalTypes.number(system, Band.FIRST);
        long codeMm = millimetres(first);
        int residue = residue(first);
        int frequencyNumber = system == Constellation.GLONASS ? Band.glonassChannel(first.carrierHz()) + 8 : 0;
        block.u1(at + 1, signal)
                .u1(at + 2, Svid.number(measurement.satellite()))
                .u1(at + 3, codeMm >> 32)
                .u4(at + 4, codeMm)
                .u4(at + 8, hasDoppler(first) ? Math.round(first.dopplerHz() * 1e4) : Integer.MIN_VALUE)
                .u2(at + 12, residue)
                .u1(at + 14, residue >> 16)
                .u1(at + 15, strength(first, signal))
                .u2(at + 16, residue == NO_PHASE ? 0xFFFF : Math.min((long) first.lockS(), 0xFFFE))
                .u1(at + 18, frequencyNumber << 3 | flags(first))
                .u1(at + 19, measurement.signals().size() - 1L);
    }

    private static void type2(BlockBuilder block, int at, Measurement measurement, Tracking second) {
        Tracking first = measurement.signals().get(0);
        int signal = SignalTypes.number(measurement.satellite().constellation(), second.band());
        long code = millimetres(second) - millimetres(first);
        double offset = 1e4 * (second.dopplerHz() - first.dopplerHz() * second.carrierHz() / first.carrierHz());
        long doppler =
                hasDoppler(first) && Math.abs(offset) < -NO_DOPPLER_OFFSET - 1 ? Math.round(offset) : NO_DOPPLER_OFFSET;
        int residue = residue(second);
        block.u1(at, signal)
                .u1(at + 1, residue == NO_PHASE ? 0xFF : Math.min((long) second.lockS(), 0xFE))
                .u1(at + 2, strength(second, signal))
                .u1(at + 3, (doppler >> 16 << 3) | (code >> 16 & 7))
                .u1(at + 4, residue >> 16)
                .u1(at + 5, flags(second))
                .u2(at + 6, code)
                .u2(at + 8, residue)
                .u2(at + 10, doppler);
    }

    private static long millimetres(Tracking signal) {
        return Math.round(signal.pseudorangeM() * 1e3);
    }

    private static boolean hasDoppler(Tracking signal) {
        return Math.abs(signal.dopplerHz()) < Integer.MAX_VALUE / 1e4;
    }

    private static int residue(Tracking signal) {
        double cycles = signal.phaseCycles() - millimetres(signal) / 1e3 * signal.carrierHz() / SignalTypes.LIGHT_MPS;
        return Math.abs(cycles) <= WIDEST_RESIDUE_CYCLES + 1 ? (int) Math.round(cycles * 1e3) : NO_PHASE;
    }

    private static long strength(Tracking tracking, int signal) {
        long field = Math.round(4 * (tracking.cn0DbHz() - (signal == 2 ? 0 : 10)));
        return tracking.cn0DbHz() > 0 && field >= 0 && field < 0xFF ? field : 0xFF;
    }

    private static int flags(Tracking signal) {
        return (signal.smoothed() ? MeasEpochBlock.SMOOTHED : 0) | (signal.halfCycle() ? MeasEpochBlock.HALF_CYCLE : 0);
    }
}
