package io.posebound.gnss.rtcm;

import static io.posebound.gnss.rtcm.RtcmWriter.NOON;
import static io.posebound.gnss.rtcm.RtcmWriter.decode;
import static io.posebound.gnss.rtcm.RtcmWriter.epoch;
import static io.posebound.gnss.rtcm.RtcmWriter.legacy;
import static io.posebound.gnss.rtcm.RtcmWriter.msm;
import static io.posebound.gnss.rtcm.RtcmWriter.position;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Band;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.GnssMessage.BaseMeasurements;
import io.posebound.gnss.Measurement;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Tracking;
import io.posebound.gnss.rtcm.RtcmWriter.Cell;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtcmDecoderTest {
    private static final long NOON_MS = 216_000_000;
    private static final long MOSCOW_MS = (15 * 3600 - 18) * 1000;
    private static final double L1_M = 299_792_458 / 1575.42e6;
    private static final byte[] BASE = position(1);

    private static Tracking first(BaseMeasurements epoch, int satellite) {
        return epoch.measurements().get(satellite).signals().get(0);
    }

    private static String satellites(List<BaseMeasurements> epochs) {
        return epochs.stream()
                .map(epoch -> epoch.measurements().stream()
                        .map(Measurement::satellite)
                        .toList())
                .toList()
                .toString();
    }

    @Property(seed = "1", tries = 300)
    void shouldReadEachMsmToItsResolution(
            @ForAll @IntRange(min = 4, max = 7) int kind,
            @ForAll @IntRange(min = 19_000_000, max = 42_000_000) int rangeM,
            @ForAll @IntRange(min = -900_000, max = 900_000) int phaseMm,
            @ForAll @IntRange(min = -900_000, max = 900_000) int rateMmps,
            @ForAll boolean half) {
        Cell cell = new Cell(64, 2, rangeM, rangeM + phaseMm / 1e3, rateMmps / 1e3 + 1e-4, 0, half ? 1 : 0);
        Tracking read =
                first(decode(BASE, msm(1070 + kind, NOON_MS, true, cell)).get(0), 0);

        assertEquals(rangeM, read.pseudorangeM(), kind < 6 ? 0.009 : 0.0003);
        assertEquals(cell.phaseM(), read.phaseCycles() * L1_M, 0.0003);
        assertEquals(kind % 2 == 1 ? cell.rateMps() : Double.NaN, -read.dopplerHz() * L1_M, 1e-4);
        assertEquals(45, read.cn0DbHz());
        assertEquals(half, read.halfCycle());
    }

    @ParameterizedTest
    @CsvSource({
        "1074,0,0",
        "1074,1,0.032",
        "1074,15,524.288",
        "1077,63,0.063",
        "1077,96,0.128",
        "1077,704,67108.864",
        "1077,705,0",
        "1004,23,23",
        "1004,47,70",
        "1004,72,168",
        "1004,126,936",
        "1004,127,937"
    })
    void shouldReadLockTimes(int number, int indicator, double lockS) {
        byte[] frame = number == 1004
                ? legacy(1004, NOON_MS, 22e6, 0, indicator)
                : msm(number, NOON_MS, true, new Cell(5, 2, 22e6, 22e6, 0, indicator, 0));

        assertEquals(lockS, first(decode(BASE, frame).get(0), 0).lockS());
    }

    @Test
    void shouldJoinAllTimeScalesAndEndWithAMessageThatIsNotUsed() {
        List<BaseMeasurements> epochs = decode(
                BASE,
                msm(1124, NOON_MS - 14_000, false, new Cell(30, 2)),
                msm(1085, 2 << 27 | MOSCOW_MS, false, new Cell(3, 2)),
                msm(1074, NOON_MS, false, new Cell(5, 2)),
                msm(1104, NOON_MS, true, new Cell(1, 2)));

        assertEquals("[[G05, R03, C30]]", satellites(epochs));
        assertEquals(NOON, epochs.get(0).time());
        assertEquals(1602e6 - 3 * 562_500, first(epochs.get(0), 1).carrierHz());
    }

    @Test
    void shouldEndAnEpochWhoseLastMessageIsLostAndDropRepeats() {
        byte[] unfinished = msm(1074, NOON_MS, false, new Cell(7, 2));

        assertEquals(
                "[[G07], [G05]]",
                satellites(decode(BASE, unfinished, epoch(NOON_MS + 1000), unfinished, epoch(NOON_MS + 1000))));
    }

    @Test
    void shouldLearnThatABaseEndsItsEpochsTooEarly() {
        Cell galileo = new Cell(9, 2);
        List<BaseMeasurements> epochs = decode(
                BASE,
                epoch(NOON_MS),
                msm(1094, NOON_MS, true, galileo),
                epoch(NOON_MS + 1000),
                msm(1094, NOON_MS + 1000, true, galileo));

        assertEquals("[[G05], [G05, E09]]", satellites(epochs));
    }

    @Test
    void shouldTakeGlonassChannelsFromTheVehicleOrFrom1020() {
        byte[] frame = msm(1084, MOSCOW_MS, true, new Cell(3, 2), new Cell(4, 2), new Cell(5, 2));
        byte[] ephemeris =
                new RtcmWriter().put(12, 1020).put(6, 4).put(5, 13).put(32, 0).frame();
        List<BaseMeasurements> epochs = new ArrayList<>();
        RtcmDecoder decoder = new RtcmDecoder(epochs::add);
        decoder.follow(new GnssMessage.Measurements(
                NOON, List.of(new Measurement(new Satellite(Constellation.GLONASS, 3), 1598.0625e6, 2e7, 0, 40))));
        List.of(BASE, ephemeris, frame).forEach(each -> decoder.frame(each, 0, each.length));

        assertEquals(
                List.of(1598.0625e6, 1605.375e6),
                epochs.get(0).measurements().stream()
                        .map(Measurement::carrierHz)
                        .toList());
    }

    @Test
    void shouldKeepThePhasesOfOneCodeAndRestartTheLockWhenItChanges() {
        List<BaseMeasurements> epochs = decode(
                BASE,
                msm(1094, NOON_MS, true, new Cell(1, 2), new Cell(2, 2), new Cell(3, 5)),
                msm(1094, NOON_MS + 1000, true, new Cell(1, 5), new Cell(2, 5), new Cell(3, 5)),
                msm(1094, NOON_MS + 3000, true, new Cell(1, 2), new Cell(1, 5)));

        assertEquals(22e6 / L1_M, first(epochs.get(0), 1).phaseCycles(), 0.002);
        assertEquals(Double.NaN, first(epochs.get(0), 2).phaseCycles());
        assertEquals(22e6, first(epochs.get(0), 2).pseudorangeM(), 0.01);
        assertEquals(
                List.of(524.288, 0.0, 2.0),
                epochs.stream().map(epoch -> first(epoch, 0).lockS()).toList());
    }

    @Test
    void shouldNotAddTheAntennaHeight() {
        byte[] withHeight = position(1006, 1, RtcmWriter.BASE).put(16, 15_000).frame();

        assertEquals(RtcmWriter.BASE, decode(withHeight, epoch(NOON_MS)).get(0).antennaEcef());
    }

    @Test
    void shouldGiveNothingWithoutThatStationsPosition() {
        assertEquals(List.of(), decode(epoch(NOON_MS)));
        assertEquals(List.of(), decode(position(2), epoch(NOON_MS)));
        assertEquals(List.of(), decode(position(1005, 1, new Vec3(0, 0, 0)).frame(), epoch(NOON_MS)));
    }

    @Test
    void shouldCrossTheEndOfAWeek() {
        List<BaseMeasurements> epochs = new ArrayList<>();
        RtcmDecoder decoder = new RtcmDecoder(epochs::add);
        decoder.setTime(GpsTime.of(2361, 0.5));
        List.of(BASE, epoch(604_799_000), epoch(0)).forEach(each -> decoder.feed(each, 0, each.length));

        assertEquals(
                List.of(GpsTime.of(2360, 604_799), GpsTime.of(2361, 0)),
                epochs.stream().map(BaseMeasurements::time).toList());
    }

    @Property(seed = "2", tries = 200)
    void shouldReadLegacyMessages(
            @ForAll boolean glonass, @ForAll @IntRange(min = 19_000_000, max = 26_000_000) int rangeM) {
        BaseMeasurements epoch = decode(
                        BASE, legacy(glonass ? 1012 : 1004, glonass ? MOSCOW_MS : NOON_MS, rangeM, -7, 9))
                .get(0);
        Tracking second = epoch.measurements().get(0).signals().get(1);

        assertEquals(NOON, epoch.time());
        assertEquals(rangeM, first(epoch, 0).pseudorangeM(), 0.011);
        assertEquals(
                rangeM - 7,
                first(epoch, 0).phaseCycles() * 299_792_458 / first(epoch, 0).carrierHz(),
                0.011);
        assertEquals(Band.L2P, second.band());
        assertEquals(glonass ? 1246e6 - 3 * 437_500 : 1227.6e6, second.carrierHz());
        assertEquals(rangeM + 3, second.pseudorangeM(), 0.011);
    }

    @Test
    void shouldUndoTheRolloverOfALegacyPhase() {
        List<BaseMeasurements> epochs = decode(
                BASE,
                legacy(1004, NOON_MS, 22e6, 262, 127),
                legacy(1004, NOON_MS + 1000, 22e6, 262.2 - 1500 * L1_M, 127));

        assertEquals(
                0.2 / L1_M,
                first(epochs.get(1), 0).phaseCycles() - first(epochs.get(0), 0).phaseCycles(),
                0.01);
    }

    @Test
    void shouldPreferMsmOfABaseThatSendsBoth() {
        List<BaseMeasurements> epochs =
                decode(BASE, epoch(NOON_MS), legacy(1004, NOON_MS + 1000, 21e6, 0, 9), epoch(NOON_MS + 1000));

        assertEquals(22e6, first(epochs.get(epochs.size() - 1), 0).pseudorangeM(), 0.01);
        assertEquals(NOON.plusSeconds(1), epochs.get(epochs.size() - 1).time());
    }

    @Property(seed = "3", tries = 300)
    void shouldFindFramesBehindNoiseAndCutFrames(
            @ForAll @Size(max = 1500) byte[] noise, @ForAll @IntRange(max = 20) int cut) {
        List<byte[]> found = new ArrayList<>();
        FrameFinder finder = new FrameFinder(found::add);
        finder.feed(noise, 0, noise.length);
        finder.feed(BASE, 0, cut);
        finder.feed(BASE, 0, BASE.length);
        finder.flush();

        assertArrayEquals(BASE, found.get(0));
        assertEquals(noise.length + cut, finder.skippedBytes());
    }

    @Property(seed = "4", tries = 500)
    void shouldSurviveAnyContents(@ForAll @Size(max = 60) byte[] edits) {
        RtcmFuzzer.fuzzerTestOneInput(edits);
    }
}
