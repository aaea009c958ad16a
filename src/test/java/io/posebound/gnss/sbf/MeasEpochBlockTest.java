package io.posebound.gnss.sbf;

import static io.posebound.gnss.sbf.SbfWriter.NOON;
import static io.posebound.gnss.sbf.SbfWriter.epoch;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Tracking;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MeasEpochBlockTest {
    private static final long CODE_MM = 22_000_000_123L;

    private static List<Measurement> measurements(SbfWriter epoch) {
        return ((GnssMessage.Measurements) SbfWriter.decode(epoch.block()).get(0)).measurements();
    }

    @Test
    void shouldFinishAnEpochWithItsOwnLastByte() {
        double cycles = 22_000_000.123 * 1575.42e6 / 299_792_458;
        Tracking first = new Tracking(Band.FIRST, 1575.42e6, 22_000_000.123, -1234.5678, 45, cycles, 0, false, false);
        Measurement expected = new Measurement(new Satellite(Constellation.GPS, 5), List.of(first));

        assertEquals(
                List.of(new GnssMessage.Measurements(NOON, List.of(expected))),
                SbfWriter.decode(epoch(NOON, 1)
                        .type1(0, 5, CODE_MM, -12_345_678, 140, 0, 0)
                        .block()));
    }

    @Property(seed = "3")
    void shouldReadL1AsOffsetsFromAnotherBand(
            @ForAll @IntRange(min = -262_143, max = 262_143) int codeOffsetMm,
            @ForAll @IntRange(min = -1_048_575, max = 1_048_575) int dopplerOffset,
            @ForAll @IntRange(min = 1, max = 14) int frequencyNumber) {
        List<Measurement> both = measurements(epoch(NOON, 2)
                .type1(3, 5, CODE_MM, 6_000_000, 100, 0, 2)
                .type2(4, 0, 0, 0)
                .type2(0, codeOffsetMm, dopplerOffset, 120)
                .type1(11, 38, CODE_MM, 7_000_000, 100, frequencyNumber, 1)
                .type2(8, codeOffsetMm, dopplerOffset, 120));

        assertEquals((CODE_MM + codeOffsetMm) / 1e3, both.get(0).pseudorangeM());
        assertEquals(770 + dopplerOffset / 1e4, both.get(0).dopplerHz(), 1e-9);
        assertEquals(40, both.get(0).cn0DbHz());
        assertEquals(900 + dopplerOffset / 1e4, both.get(1).dopplerHz(), 1e-9);
        assertEquals(1602e6 + (frequencyNumber - 8) * 562_500, both.get(1).carrierHz());
    }

    @Test
    void shouldFollowAnExtendedSignalNumber() {
        List<Measurement> underB2b = measurements(
                epoch(NOON, 1).type1(31, 160, CODE_MM, 12_071_400, 100, 2, 1).type2(28, 0, 0, 120));

        assertEquals(1561.098, underB2b.get(0).dopplerHz(), 1e-9);
    }

    @Test
    void shouldHonourDoNotUseValues() {
        List<Measurement> kept = measurements(epoch(NOON, 4)
                .type1(0, 1, 0, 0, 100, 0, 0)
                .type1(3, 2, CODE_MM, 0, 100, 0, 1)
                .type2(0, -4 << 16, 0, 100)
                .type1(0, 3, CODE_MM, Integer.MIN_VALUE, 255, 0, 0)
                .type1(3, 4, CODE_MM, 0, 100, 0, 1)
                .type2(0, 0, -16 << 16, 100));

        assertEquals(
                "[G03, G04]", kept.stream().map(Measurement::satellite).toList().toString());
        assertTrue(kept.stream().allMatch(measurement -> Double.isNaN(measurement.dopplerHz())));
        assertEquals(0, kept.get(0).cn0DbHz());
    }

    @Test
    void shouldUseEachKnownSatelliteOnceAndOnlyOnTheMainAntenna() {
        List<Measurement> kept = measurements(epoch(NOON, 7)
                .type1(8, 62, CODE_MM, 0, 100, 8, 0)
                .type1(8, 63, CODE_MM, 0, 100, 8, 0)
                .type1(24, 123, CODE_MM, 0, 100, 0, 0)
                .type1(28, 245, CODE_MM, 0, 100, 0, 0)
                .type1(28, 245, CODE_MM, 0, 100, 0, 0)
                .type1(1 << 5, 9, CODE_MM, 0, 100, 0, 0)
                .type1(17, 71, CODE_MM, 0, 100, 0, 0));

        assertEquals(
                "[R25, E01, C63]",
                kept.stream().map(Measurement::satellite).toList().toString());
    }

    @Test
    void shouldStepOverSubBlocksThatALaterFirmwareHasLengthened() {
        SbfWriter epoch = new SbfWriter(4027, NOON).u1(2, 24, 16, 0, 0, 0);
        epoch.type1(3, 1, CODE_MM, 0, 100, 0, 1).u4(-1).type2(0, 7, 0, 100).u4(-1);
        epoch.type1(0, 2, CODE_MM, 0, 100, 0, 0).u4(-1);

        assertEquals(
                List.of(22_000_000.130, 22_000_000.123),
                measurements(epoch).stream().map(Measurement::pseudorangeM).toList());
    }

    @Test
    void shouldRefuseAnEpochThatClaimsMoreThanItHolds() {
        assertEquals(
                List.of(),
                SbfWriter.decode(
                        epoch(NOON, 2).type1(0, 1, CODE_MM, 0, 100, 0, 0).block()));
        assertEquals(
                List.of(),
                SbfWriter.decode(
                        epoch(NOON, 1).type1(0, 1, CODE_MM, 0, 100, 0, 3).block()));
    }
}
