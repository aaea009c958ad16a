package io.posebound.gnss.sbf;

import static io.posebound.gnss.sbf.SbfWriter.NOON;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.RangeMaker;
import io.posebound.gnss.Reception;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ReceiverSetupTest {
    private static final byte[] MEAS3 = EpochBlocksTest.meas3Change(0);

    private static void assertProblem(String start, String remedy, byte[]... stream) {
        RangeMaker maker = new RangeMaker();
        SbfWriter.decode(stream).forEach(maker::accept);
        String problem = ReceiverSetup.problem(maker.reception(), "COM2");
        assertTrue(problem.startsWith(start) && problem.contains(remedy), problem);
    }

    private static byte[] oneSatellite() {
        return SbfWriter.epoch(NOON, 1)
                .type1(0, 1, 22_000_000_000L, 0, 140, 0, 0)
                .block();
    }

    @Test
    void shouldNameMeasEpochAndItsCommandWhenItIsMissing() {
        assertProblem("no MeasEpoch", "setSBFOutput,Stream9,COM2,MeasEpoch", SbfWriter.gpsIon(NOON, 1e-8));
        assertProblem("the receiver sends Meas3", "setSBFOutput,Stream9,COM2,MeasEpoch", MEAS3);
    }

    @Test
    void shouldNotBlameMeas3WhileMeasEpochComesToo() {
        assertProblem(
                "MeasEpoch is empty", "antenna", MEAS3, SbfWriter.epoch(NOON, 0).block(), MEAS3);
    }

    @Test
    void shouldTellScrambledAndUndatedEpochs() {
        assertProblem(
                "MeasEpoch is scrambled",
                "lif,Permissions",
                new SbfWriter(4027, NOON).u1(0, 20, 12, 0x80, 0, 0).block());
        assertProblem(
                "MeasEpoch has no time",
                "antenna",
                new SbfWriter(4027, 2360, 0xFFFF_FFFFL).u1(0, 20, 12, 0, 0, 0).block());
    }

    @Test
    void shouldNameTheEphemerisBlockWhenThereIsNoneOrAStaleOne() {
        GpsTime monthsAgo = NOON.plusSeconds(-100 * 86_400);

        assertProblem(
                "no current ephemerides from GPSNav (5891);", "setSBFOutput,Stream10,COM2,GPSNav", oneSatellite());
        assertProblem(
                "no current ephemerides from GPSNav (5891);",
                "OnChange",
                SbfWriter.gpsNav(NOON, 1, monthsAgo, 0),
                oneSatellite());
    }

    @Test
    void shouldTellAnUnhealthySkyFromAnUnknownPosition() {
        assertProblem("every satellite", "unhealthy", SbfWriter.gpsNav(NOON, 1, NOON, 63), oneSatellite());
        assertProblem("a first fix", "map", SbfWriter.gpsNav(NOON, 1, NOON, 0), oneSatellite());
    }

    @Test
    void shouldAdviseOnWhatIsMissingWhileRangesCome() {
        Reception reception = new Reception(null, 9, 5, Set.of(Constellation.GALILEO), true);
        List<String> advice = ReceiverSetup.advice(reception, "USB1");

        assertNull(ReceiverSetup.problem(reception, "USB1"));
        assertTrue(advice.get(0).contains("GALNav") && advice.get(1).contains("GPSIon"), advice::toString);
    }

    @Test
    void shouldEnableAndFetchTheBlocksOnTheGivenConnection() {
        assertEquals(
                List.of(
                        "SSSSSSSSSS\r",
                        "setDataInOut,USB2,,+SBF\r",
                        "setSBFOutput,Stream9,USB2,MeasEpoch,msec200\r",
                        "setSBFOutput,Stream10,USB2,GPSNav+GPSIon+GPSUtc+GLONav+GALNav+BDSNav+QZSNav"
                                + "+ReceiverTime+RFStatus+DiffCorrIn,OnChange\r",
                        "exeSBFOnce,USB2,GPSNav+GPSIon+GPSUtc+GLONav+GALNav+BDSNav+QZSNav\r"),
                ReceiverSetup.commands("USB2"));
    }

    @Test
    void shouldLetNothingButAConnectionNameIntoACommand() {
        assertThrows(IllegalArgumentException.class, () -> ReceiverSetup.commands("USB1\rlif,Permissions"));
    }
}
