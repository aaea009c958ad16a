package io.posebound.sim.receiver;

import io.posebound.sim.sky.Satellite;
import io.posebound.sim.sky.Signal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a receiver measures of one satellite, the first signal first. */
public record Observation(Satellite satellite, List<Measured> signals) {
    /**
     * One signal.
     *
     * @param rangeRateMps NaN where the receiver gives no Doppler
     * @param phase null where it is not held
     */
    public record Measured(
            Signal signal,
            double frequencyHz,
            double pseudorangeM,
            double rangeRateMps,
            double cn0DbHz,
            @Nullable Phase phase) {
        public double wavelengthM() {
            return Satellite.LIGHT_MPS / frequencyHz;
        }

        /** The phase in metres; NaN where it is not held. */
        public double phaseRangeM() {
            return phase == null ? Double.NaN : phase.cycles * wavelengthM();
        }

        Measured plus(double codeM, double rateMps) {
            return new Measured(signal, frequencyHz, pseudorangeM + codeM, rangeRateMps + rateMps, cn0DbHz, phase);
        }

        public Measured withPhaseShifted(double shiftM) {
            return phase == null
                    ? this
                    : new Measured(
                            signal,
                            frequencyHz,
                            pseudorangeM,
                            rangeRateMps,
                            cn0DbHz,
                            new Phase(phase.cycles + shiftM / wavelengthM(), phase.lockS, phase.halfCycle));
        }

        public double lockS() {
            return phase == null ? 0 : phase.lockS;
        }

        public boolean halfCycle() {
            return phase != null && phase.halfCycle;
        }
    }

    /**
     * A carrier phase, which grows with the range.
     *
     * @param halfCycle whether the receiver warns that it may be off by half a cycle
     */
    public record Phase(double cycles, double lockS, boolean halfCycle) {}

    public Measured first() {
        return signals.get(0);
    }
}
