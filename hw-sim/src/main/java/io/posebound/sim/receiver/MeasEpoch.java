package io.posebound.sim.receiver;

import io.posebound.sim.scenario.Scenario.Gnss;
import io.posebound.sim.sky.Satellite;
import io.posebound.sim.sky.SbfBlock;
import io.posebound.sim.sky.Signal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The body of a MeasEpoch block: a Type1 sub-block for each satellite, and a Type2 for its other signal. */
final class MeasEpoch {
    private static final int TYPE1_BYTES = 20;
    private static final int TYPE2_BYTES = 12;
    private static final int NO_PHASE = -128 << 16;
    private static final int NO_CODE_OFFSET = -4 << 16;
    private static final int NO_DOPPLER_OFFSET = -16 << 16;
    private static final int HALF_CYCLE = 4;

    private MeasEpoch() {}

    static byte[] fill(SbfBlock block, List<Observation> observations, int jumpsMs) {
        block.u1(observations.size(), TYPE1_BYTES, TYPE2_BYTES, 0, jumpsMs, 0);
        for (int index = 0; index < observations.size(); index++) {
            Satellite satellite = observations.get(index).satellite();
            List<Observation.Measured> signals =
                    new ArrayList<>(observations.get(index).signals());
            if (satellite.prn() % 3 == 0) {
                Collections.reverse(signals); // as in real logs, the first signal is not always the Type1
            }
            type1(block.u1(index + 1), satellite, signals.get(0));
            block.u1(signals.size() - 1);
            signals.stream().skip(1).forEach(other -> type2(block, signals.get(0), other));
        }
        return block.bytes();
    }

    private static void type1(SbfBlock block, Satellite satellite, Observation.Measured measured) {
        long millimetres = millimetres(measured);
        int residue = phaseResidue(measured);
        block.u1(measured.signal().sbfType(), satellite.svid(), (int) (millimetres >>> 32))
                .u4((int) millimetres);
        block.u4(Double.isNaN(measured.rangeRateMps()) ? Integer.MIN_VALUE : doppler(measured));
        block.u2(residue).u1(residue >> 16, level(measured)).u2(lock(measured, 0xFFFF));
        block.u1(flags(measured) | (satellite.system() == Gnss.GLONASS ? (satellite.channel() + 8) << 3 : 0));
    }

    private static void type2(SbfBlock block, Observation.Measured parent, Observation.Measured measured) {
        int code = within(millimetres(measured) - millimetres(parent), NO_CODE_OFFSET);
        int doppler = Double.isNaN(measured.rangeRateMps())
                ? NO_DOPPLER_OFFSET
                : within(
                        Math.round(doppler(measured) - doppler(parent) * measured.frequencyHz() / parent.frequencyHz()),
                        NO_DOPPLER_OFFSET);
        int residue = code == NO_CODE_OFFSET ? NO_PHASE : phaseResidue(measured);
        block.u1(measured.signal().sbfType(), lock(measured, 0xFF), level(measured));
        block.u1(((doppler >> 16) << 3) | ((code >> 16) & 7), residue >> 16, flags(measured));
        block.u2(code, residue, doppler);
    }

    private static long millimetres(Observation.Measured measured) {
        return Math.round(measured.pseudorangeM() * 1000);
    }

    /** In 0.0001 Hz, positive on approach. */
    private static int doppler(Observation.Measured measured) {
        return (int) Math.round(-1e4 * measured.rangeRateMps() / measured.wavelengthM());
    }

    /** The phase less the code as sent, in thousandths of a cycle. */
    private static int phaseResidue(Observation.Measured measured) {
        Observation.Phase phase = measured.phase();
        return phase == null
                ? NO_PHASE
                : within(
                        Math.round(1000 * phase.cycles() - (double) millimetres(measured) / measured.wavelengthM()),
                        NO_PHASE);
    }

    /** The least value of a signed field says that there is none. */
    private static int within(long value, int none) {
        return Math.abs(value) < -none ? (int) value : none;
    }

    private static int level(Observation.Measured measured) {
        return (int) Math.round(4 * (measured.cn0DbHz() - (measured.signal() == Signal.GPS_L2P ? 0 : 10)));
    }

    private static int lock(Observation.Measured measured, int none) {
        return measured.phase() == null ? none : (int) Math.min(none - 1, measured.lockS());
    }

    private static int flags(Observation.Measured measured) {
        return measured.halfCycle() ? HALF_CYCLE : 0;
    }
}
