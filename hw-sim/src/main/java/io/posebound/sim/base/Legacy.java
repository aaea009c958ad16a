package io.posebound.sim.base;

import io.posebound.sim.receiver.Observation;
import io.posebound.sim.receiver.Observation.Measured;
import io.posebound.sim.scenario.Scenario.Gnss;
import io.posebound.sim.sky.Satellite;
import io.posebound.sim.sky.Signal;
import java.util.List;

/** RTCM 3's messages 1004 and 1012: L1 and L2 of GPS, and of GLONASS. */
final class Legacy {
    private static final double CODE_STEP_M = 0.02;
    private static final double PHASE_STEP_M = 0.0005;
    /** The lock time's indicator takes 24 steps of 1 s, then 24 of 2 s, and so on. */
    private static final int LOCK_STEPS = 24;

    private static final int LONGEST_LOCK_S = 937;

    private Legacy() {}

    /** One frame, for satellites of one of the two systems. */
    static byte[] frame(EpochHeader header, List<Observation> observations, boolean more) {
        boolean glonass = observations.get(0).satellite().system() == Gnss.GLONASS;
        Bits bits = glonass
                ? new Bits(1012, header.station()).put(27, header.glonassDayMs())
                : new Bits(1004, header.station()).put(30, header.weekMs(Gnss.GPS));
        bits.flag(more).put(5, observations.size()).put(1 + 3, 0); // no smoothing
        observations.forEach(observation -> satellite(bits, observation, glonass));
        return bits.frame();
    }

    private static void satellite(Bits bits, Observation observation, boolean glonass) {
        Measured first = observation.first();
        double unitM = Satellite.LIGHT_MPS / (glonass ? 500 : 1000);
        long units = (long) (first.pseudorangeM() / unitM);
        long steps = Math.round((first.pseudorangeM() - (double) units * unitM) / CODE_STEP_M);
        double sentM = (double) units * unitM + (double) steps * CODE_STEP_M;
        bits.put(6, observation.satellite().prn()).put(1, 0);
        if (glonass) {
            bits.put(5, observation.satellite().channel() + 7);
        }
        phase(bits.put(glonass ? 25 : 24, steps), first, sentM)
                .put(glonass ? 7 : 8, units)
                .put(8, Math.round(4 * first.cn0DbHz()));
        if (observation.signals().size() == 1) {
            bits.put(2, 0).signed(14, Double.NaN).signed(20, Double.NaN).put(7 + 8, 0);
        } else {
            Measured second = observation.signals().get(1);
            bits.put(2, second.signal() == Signal.GPS_L2P ? 3 : 0)
                    .signed(14, (second.pseudorangeM() - sentM) / CODE_STEP_M);
            phase(bits, second, sentM).put(8, Math.round(4 * second.cn0DbHz()));
        }
    }

    /** These messages have no flag for a half cycle, so such a phase is left out. */
    private static Bits phase(Bits bits, Measured measured, double codeM) {
        double restM = measured.halfCycle() ? Double.NaN : measured.phaseRangeM() - codeM;
        return bits.signed(20, restM / PHASE_STEP_M).put(7, lockIndicator((int) measured.lockS()));
    }

    private static int lockIndicator(int lockS) {
        int octave = 31 - Integer.numberOfLeadingZeros(lockS / LOCK_STEPS + 1);
        return lockS >= LONGEST_LOCK_S
                ? 127
                : LOCK_STEPS * octave + ((lockS - LOCK_STEPS * ((1 << octave) - 1)) >> octave);
    }
}
