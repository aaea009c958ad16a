package io.posebound.gnss.sbf;

import static io.posebound.gnss.sbf.SbfWriter.NOON;
import static io.posebound.gnss.sbf.SbfWriter.decode;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.GpsTime;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.RangeMaker;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NavigationBlocksTest {
    private static Ephemeris ephemeris(byte[]... blocks) {
        return (Ephemeris) decode(blocks).get(0);
    }

    @Property(seed = "4")
    void shouldTakeTheEraOfATruncatedWeekFromTheReceiver(
            @ForAll @IntRange(min = 1000, max = 4200) int week, @ForAll @IntRange(min = -60, max = 1) int weeksAhead) {
        GpsTime toe = GpsTime.of(week + weeksAhead, 7200);

        assertEquals(
                toe,
                ephemeris(SbfWriter.gpsNav(GpsTime.of(week, 604_000), 1, toe, 0))
                        .reference());
    }

    @ParameterizedTest
    @ValueSource(ints = {2047, 2360, 3071})
    void shouldPlaceAnEphemerisInTheNextWeekAtAWeeksEnd(int week) {
        GpsTime stamp = GpsTime.of(week, 604_000);
        GpsTime toe = GpsTime.of(week + 1, 0);

        assertEquals(toe, ephemeris(SbfWriter.gpsNav(stamp, 1, toe, 0)).reference());
        assertEquals(
                toe, ephemeris(SbfWriter.join(RawWriter.gps(stamp, 1, 9, 0))).reference());
    }

    @Test
    void shouldMoveBeidouTimesToTheGpsScale() {
        Ephemeris beidou = ephemeris(SbfWriter.bdsNav(NOON, 223, 1004, 216_000));

        assertEquals("C41", beidou.satellite().toString());
        assertEquals(NOON.plusSeconds(14), beidou.reference());
        assertEquals(NOON.plusSeconds(14), beidou.clock().reference());
    }

    @Test
    void shouldReadHealth() {
        assertTrue(ephemeris(SbfWriter.gpsNav(NOON, 1, NOON, 0)).healthy());
        assertFalse(ephemeris(SbfWriter.gpsNav(NOON, 1, NOON, 63)).healthy());
        assertTrue(ephemeris(SbfWriter.gloNav(NOON, 3, 0)).healthy());
        assertFalse(ephemeris(SbfWriter.gloNav(NOON, 4, 0)).healthy());
        assertFalse(ephemeris(SbfWriter.gloNav(NOON, 0, 1)).healthy());
        assertTrue(ephemeris(SbfWriter.galNav(NOON, 2, 0x11, 107)).healthy());
        assertFalse(ephemeris(SbfWriter.galNav(NOON, 2, 0x13, 107)).healthy());
        assertEquals(List.of(), decode(SbfWriter.galNav(NOON, 16, 0x100, 107)), "the health of E1 is unknown");
    }

    @Test
    void shouldPairEachGalileoClockWithItsOwnGroupDelay() {
        assertEquals(
                0x1p-27,
                ephemeris(SbfWriter.galNav(NOON, 2, 0x111, 107)).clock().groupDelayS());
        assertEquals(
                0x1p-28,
                ephemeris(SbfWriter.galNav(NOON, 16, 0x111, 107)).clock().groupDelayS());
    }

    @ParameterizedTest
    @CsvSource({"49, 0.49", "50, 0.5", "74, 0.98", "75, 1", "99, 1.96", "100, 2", "107, 3.12", "125, 6", "255, Infinity"
    })
    void shouldReadGalileosAccuracyIndex(int index, double metres) {
        assertEquals(metres, ephemeris(SbfWriter.galNav(NOON, 2, 0x11, index)).accuracyM(), 1e-9);
    }

    @Test
    void shouldCountAnEphemerisWithImpossibleValues() {
        byte[] block = SbfWriter.gpsNav(NOON, 1, NOON, 0);
        ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).putDouble(68, Double.NaN);
        List<GnssMessage> messages = new ArrayList<>();

        assertEquals(
                1,
                SbfWriter.feed(new SbfDecoder(messages::add), SbfWriter.sealed(block))
                        .counters()
                        .malformedBlocks());
        assertEquals(List.of(), messages);
    }

    @Test
    void shouldPreferTheReceiversLeapSecondsToTheTable() {
        RangeMaker maker = new RangeMaker();
        decode(SbfWriter.receiverTime(NOON, -128)).forEach(maker::accept);
        assertEquals(18, maker.leapSeconds(NOON));

        decode(SbfWriter.receiverTime(NOON, 19)).forEach(maker::accept);
        assertEquals(19, maker.leapSeconds(NOON));
        assertEquals(17, maker.leapSeconds(GpsTime.of(1900, 0)));

        decode(SbfWriter.gpsUtc(NOON, 19, 2360 % 256, 7, 20)).forEach(maker::accept);
        assertEquals(19, maker.leapSeconds(GpsTime.of(2361, 18)));
        assertEquals(20, maker.leapSeconds(GpsTime.of(2361, 20)));
    }
}
