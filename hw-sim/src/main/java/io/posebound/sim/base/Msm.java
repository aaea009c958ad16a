package io.posebound.sim.base;

import io.posebound.sim.receiver.Observation;
import io.posebound.sim.receiver.Observation.Measured;
import io.posebound.sim.scenario.Scenario.Gnss;
import io.posebound.sim.sky.Satellite;
import io.posebound.sim.sky.Signal;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;

/** RTCM 3's multiple signal messages 4, 5 and 7: one system's measurements as rough ranges and fine rests. */
final class Msm {
    /** With at most three kinds of signal, the cell mask stays within its 64 bits. */
    static final int MAX_SATELLITES = 21;

    private static final double MILLISECOND_M = Satellite.LIGHT_MPS / 1000;

    private final int level;
    private final List<Observation> observations;
    private final Bits bits;

    private Msm(int level, List<Observation> observations, int station) {
        this.level = level;
        this.observations = observations;
        int first =
                switch (observations.get(0).satellite().system()) {
                    case GPS -> 1070;
                    case GLONASS -> 1080;
                    case GALILEO -> 1090;
                    case QZSS -> 1110;
                    case BEIDOU -> 1120;
                };
        bits = new Bits(first + level, station);
    }

    /**
     * One frame.
     *
     * @param observations of one system, in the order of their numbers
     * @param more whether another message of this epoch follows
     */
    static byte[] frame(int level, EpochHeader header, List<Observation> observations, boolean more) {
        Msm message = new Msm(level, observations, header.station());
        message.header(header, more);
        message.satellites();
        message.signals();
        return message.bits.frame();
    }

    private void header(EpochHeader header, boolean more) {
        Gnss system = observations.get(0).satellite().system();
        if (system == Gnss.GLONASS) {
            bits.put(3, header.glonassDay()).put(27, header.glonassDayMs());
        } else {
            bits.put(30, header.weekMs(system));
        }
        bits.flag(more).put(3 + 7, 0).put(2, 1).put(2 + 1 + 3, 0); // a steered, internal clock; no smoothing
        List<Signal> kinds = observations.stream()
                .flatMap(observation -> observation.signals().stream())
                .map(Measured::signal)
                .distinct()
                .sorted(Comparator.comparingInt(Signal::msmId))
                .toList();
        bits.put(
                64,
                observations.stream()
                        .mapToLong(observation ->
                                1L << (64 - observation.satellite().prn()))
                        .sum());
        bits.put(32, kinds.stream().mapToLong(kind -> 1L << (32 - kind.msmId())).sum());
        for (Observation observation : observations) {
            kinds.forEach(kind -> bits.flag(observation.signals().stream().anyMatch(own -> own.signal() == kind)));
        }
    }

    private void satellites() {
        observations.forEach(observation -> bits.put(8, roughRange(observation) >> 10));
        if (level > 4) {
            observations.stream()
                    .map(Observation::satellite)
                    .forEach(
                            satellite -> bits.put(4, satellite.system() == Gnss.GLONASS ? satellite.channel() + 7 : 0));
        }
        observations.forEach(observation -> bits.put(10, roughRange(observation)));
        if (level > 4) {
            observations.forEach(observation -> bits.signed(14, roughRateMps(observation)));
        }
    }

    private void signals() {
        boolean fine = level == 7;
        cells((observation, measured) ->
                bits.signed(fine ? 20 : 15, Math.scalb(restMs(observation, measured.pseudorangeM()), fine ? 29 : 24)));
        cells((observation, measured) ->
                bits.signed(fine ? 24 : 22, Math.scalb(restMs(observation, measured.phaseRangeM()), fine ? 31 : 29)));
        cells((observation, measured) -> bits.put(fine ? 10 : 4, lockIndicator(Math.round(1000 * measured.lockS()))));
        cells((observation, measured) -> bits.flag(measured.halfCycle()));
        cells((observation, measured) -> bits.put(fine ? 10 : 6, Math.round(measured.cn0DbHz() * (fine ? 16 : 1))));
        if (level > 4) {
            cells((observation, measured) ->
                    bits.signed(15, 1e4 * (measured.rangeRateMps() - roughRateMps(observation))));
        }
    }

    /** A satellite's first signal always has the lower number, so this is the order of the mask. */
    private void cells(BiConsumer<Observation, Measured> field) {
        observations.forEach(observation -> observation.signals().forEach(own -> field.accept(observation, own)));
    }

    /** Logarithmic: in whole octaves, or in MSM 7 with 32 steps to each. */
    private long lockIndicator(long lockMs) {
        int octave = 63 - Long.numberOfLeadingZeros(lockMs);
        if (level < 7) {
            return Math.max(0, Math.min(15, octave - 4));
        }
        int shift = Math.max(0, octave - 5);
        return Math.min(704, (lockMs >> shift) + 32L * shift);
    }

    /** In 1/1024 ms. */
    private static long roughRange(Observation observation) {
        return Math.round(1024 * observation.first().pseudorangeM() / MILLISECOND_M);
    }

    private static double roughRateMps(Observation observation) {
        return Math.rint(observation.first().rangeRateMps());
    }

    private static double restMs(Observation observation, double rangeM) {
        return rangeM / MILLISECOND_M - (double) roughRange(observation) / 1024;
    }
}
