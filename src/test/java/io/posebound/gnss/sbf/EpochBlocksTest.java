package io.posebound.gnss.sbf;

import static io.posebound.gnss.sbf.SbfWriter.NOON;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Shortage;
import io.posebound.gnss.Tracking;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Measurements in other forms than MeasEpoch, and the flags of all. */
class EpochBlocksTest {
    private static final double L1_M = 299_792_458 / 1575.42e6;
    private static final double L2_M = 299_792_458 / 1227.6e6;
    private static final byte[] END = new SbfWriter(5922, NOON).block();

    private static List<Tracking> signals(GnssMessage message) {
        return ((GnssMessage.Measurements) message).measurements().get(0).signals();
    }

    /** G05 at 22,000 km and 64 m/s, on L1 in the short form and on L2C 2 m longer. */
    static byte[] meas3Reference() {
        SbfWriter block = meas3(NOON).u1(1, 1 << 4).u4(1 | 131_072L << 1 | 1 << 20 | 21 << 23 | 1 << 28);
        return block.u4(3_000_000_000L)
                .u2(1000)
                .u4(1 | 32_768 << 1 | 12_000L << 17)
                .u1(2 | 16 << 3)
                .block();
    }

    /** A fifth of a second later, with the L1 range this much over its prediction. */
    static byte[] meas3Change(int moreMm) {
        SbfWriter block = meas3(NOON.plusSeconds(0.2)).u1(0).u4(2 | 1 << 2 | (8192 + moreMm) << 4 | 8192L << 18);
        return block.u2(2 | 2048 << 2 | 2 << 14).u1(128).block();
    }

    /** GPS only, with rates and a reference each second. */
    private static SbfWriter meas3(GpsTime time) {
        return new SbfWriter(4109, time).u1(0, 0).u2(1).u1(2 << 4 | 8, 0);
    }

    /** 1 m/s less than the reference's rate, and 5 mm/s more on L2. */
    static byte[] meas3Doppler(GpsTime time) {
        return new SbfWriter(4111, time).u2(0).u2(1 | 2 | 1000 << 3).u1(5 << 2).block();
    }

    /** G05 on L1 and L2, receding at 500 m/s. */
    static byte[] polaRx2(int second, int sign, int flags) {
        double rangeM = 22e6 + 500 * second;
        SbfWriter block = new SbfWriter(5889, NOON.plusSeconds(second))
                .u1(1, 56)
                .f8(rangeM)
                .f4(1, 3);
        block.f8(sign * rangeM / L1_M, sign * rangeM / L2_M)
                .u4(Math.round(sign * -5e6 / L1_M))
                .u4(Math.round(sign * -5e6 / L2_M));
        return block.u2(455, 300, 310).u1(5, 1).f4(70).u1(flags, 0, 0, 0).block();
    }

    @Property(seed = "1", tries = 100)
    void shouldReadMeas3ChangesAgainstTheirReference(@ForAll @IntRange(min = -8192, max = 8191) int moreMm) {
        List<GnssMessage> epochs = SbfWriter.decode(meas3Reference(), END, meas3Change(moreMm));
        List<Tracking> later = signals(epochs.get(1));
        double movedM = 12.8 + moreMm / 1e3;

        assertEquals(22e6 + movedM, later.get(0).pseudorangeM(), 1e-6);
        assertEquals((22e6 + movedM) / L1_M, later.get(0).phaseCycles(), 1e-6);
        assertEquals(22e6 + 2 + movedM, later.get(1).pseudorangeM(), 1e-6);
        assertEquals(List.of(45.0, 40.0), later.stream().map(Tracking::cn0DbHz).toList());
        assertEquals(List.of(60.0, 30.0), later.stream().map(Tracking::lockS).toList());
    }

    @Test
    void shouldEndAMeas3EpochWithItsDoppler() {
        List<GnssMessage> epochs = SbfWriter.decode(
                meas3Reference(), meas3Doppler(NOON), meas3Change(0), meas3Doppler(NOON.plusSeconds(0.2)));

        assertEquals(-63 / L1_M, signals(epochs.get(1)).get(0).dopplerHz(), 1e-9);
        assertEquals(-63.005 / L2_M, signals(epochs.get(1)).get(1).dopplerHz(), 1e-9);
    }

    @Test
    void shouldNotGuessAMissingReference() {
        assertEquals(
                List.of(new GnssMessage.Unusable(Shortage.COMPRESSED_ONLY)), SbfWriter.decode(meas3Change(0), END));
    }

    @Test
    void shouldUseMeasEpochAloneWhereBothFormsCome() {
        byte[] plain = SbfWriter.epoch(NOON, 1)
                .type1(0, 9, 21_000_000_000L, 0, 100, 0, 0)
                .block();

        assertEquals(SbfWriter.decode(plain), SbfWriter.decode(plain, meas3Reference(), END));
        assertEquals(SbfWriter.decode(plain), SbfWriter.decode(meas3Reference(), plain, END));
    }

    @ParameterizedTest
    @CsvSource({"4027, 1, true, false", "4027, 4, false, true", "5944, 5, true, false"})
    void shouldPassOnTheFlagsOfEachSignal(int number, int flags, boolean smoothed, boolean halfCycle) {
        SbfWriter block = new SbfWriter(number, NOON)
                .u1(1, 20, 12, 0, 0, 0)
                .u1(0, 0, 5, 5)
                .u4(0)
                .u4(0)
                .u2(0);
        block.u1(0, 140).u2(30).u1(flags, 1).u1(2, 30, 140, 0, 0, flags).u2(0, 0, 0);
        List<Tracking> signals = signals(SbfWriter.decode(block.block()).get(0));

        assertEquals(
                List.of(smoothed, smoothed),
                signals.stream().map(Tracking::smoothed).toList());
        assertEquals(
                List.of(halfCycle, halfCycle),
                signals.stream().map(Tracking::halfCycle).toList());
    }

    @Test
    void shouldReadThePolaRx2() {
        List<Tracking> signals = signals(
                SbfWriter.decode(polaRx2(0, 1, 0), polaRx2(1, 1, 0b0110)).get(1));

        assertEquals(
                List.of(22_000_500.0, 22_000_503.0),
                signals.stream().map(Tracking::pseudorangeM).toList());
        assertEquals(
                List.of(45.5, 31.0), signals.stream().map(Tracking::cn0DbHz).toList());
        assertEquals(List.of(70.0, 0.0), signals.stream().map(Tracking::lockS).toList());
        assertEquals(
                List.of(true, false), signals.stream().map(Tracking::smoothed).toList());
        assertEquals(-500 / L1_M, signals.get(0).dopplerHz(), 1e-4);
        assertEquals(22_000_500 / L2_M, signals.get(1).phaseCycles());
    }

    @Test
    void shouldDropAPolaRx2DopplerAndPhaseThatRunAgainstTheRange() {
        Tracking first = signals(
                        SbfWriter.decode(polaRx2(0, -1, 0), polaRx2(1, -1, 0)).get(1))
                .get(0);

        assertEquals(22_000_500, first.pseudorangeM());
        assertTrue(Double.isNaN(first.dopplerHz()) && Double.isNaN(first.phaseCycles()));
    }
}
