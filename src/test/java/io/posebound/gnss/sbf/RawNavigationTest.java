package io.posebound.gnss.sbf;

import static io.posebound.gnss.sbf.SbfWriter.NOON;
import static io.posebound.gnss.sbf.SbfWriter.decode;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.geo.GpsTime;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GlonassEphemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.KeplerEphemeris;
import io.posebound.gnss.SatelliteClock;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RawNavigationTest {
    private static Ephemeris onlyEphemeris(List<byte[]> blocks) {
        List<GnssMessage> messages = decode(SbfWriter.join(blocks));
        assertEquals(1, messages.size());
        return (Ephemeris) messages.get(0);
    }

    /** The second part is taken from another transmission. */
    private static void assertNotJoined(List<byte[]> blocks, List<byte[]> others) {
        List<byte[]> mixed = new ArrayList<>(blocks);
        mixed.set(1, others.get(1));
        assertEquals(List.of(), decode(SbfWriter.join(mixed)));
    }

    @Property(seed = "7")
    void shouldReadAFieldWhereverItLies(@ForAll int field, @ForAll @IntRange(max = 70) int before) {
        Bits ones = new Bits(BigInteger.ONE.shiftLeft(before).subtract(BigInteger.ONE), before);
        Bits bits = ones.then(new Bits(BigInteger.valueOf(Integer.toUnsignedLong(field)), 32))
                .then(ones);

        assertEquals(field / 8.0, bits.signed(before, 32, -3));
        assertEquals(2.0 * Integer.toUnsignedLong(field), bits.unsigned(before, 32, 1));
        assertEquals(Math.copySign((double) (field & Integer.MAX_VALUE), field), bits.signAndMagnitude(before, 32, 0));
    }

    @Test
    void shouldJoinGpsSubframesInAnyOrder() {
        List<byte[]> raw = RawWriter.gps(NOON, 7, 9, 216_000);
        KeplerEphemeris joined = (KeplerEphemeris) onlyEphemeris(List.of(raw.get(2), raw.get(0), raw.get(1)));

        assertEquals(5152, joined.elements().sqrtA());
        assertEquals(-0x1p-19, joined.clock().biasS());
    }

    @Test
    void shouldIgnoreASubframeThatFailedItsParity() {
        List<byte[]> raw = RawWriter.gps(NOON, 7, 9, 216_000);

        assertEquals(List.of(), decode(raw.get(0), raw.get(1), RawWriter.subframe(NOON, 7, 0, 3, new int[] {10, 1, 8, 9
        })));
    }

    @Test
    void shouldReadIonosphereAndLeapSecondsFromPage18() {
        List<GnssMessage> messages = decode(RawWriter.subframe(
                NOON,
                7,
                1,
                4,
                new int[] {3, 3, 6, 56},
                new int[] {3, 9, 16, 0x0102},
                new int[] {4, 1, 24, 0xFF0304},
                new int[] {5, 1, 24, 0x05FE06},
                new int[] {9, 1, 24, 18 << 16 | (2361 % 256) << 8 | 3},
                new int[] {10, 1, 8, 19}));

        assertEquals(
                List.of(
                        new GnssMessage.Ionosphere(
                                NOON,
                                List.of(0x1p-30, 0x2p-27, -0x1p-24, 0x3p-24),
                                List.of(0x4p11, 0x5p14, -0x2p16, 0x6p16)),
                        new GnssMessage.LeapSeconds(NOON, 18, GpsTime.of(2361, 3 * 86_400 + 19), 19)),
                messages);
    }

    @Test
    void shouldJoinGalileoWords() {
        KeplerEphemeris joined = (KeplerEphemeris) onlyEphemeris(RawWriter.galileo(NOON, 9));

        assertEquals(5440, joined.elements().sqrtA());
        assertEquals(new SatelliteClock(NOON, 0, 0, 0, -0x3p-32), joined.clock());
        assertEquals(3.12, joined.accuracyM(), 1e-9);
    }

    @Test
    void shouldJoinGlonassStringsAndLeaveMoscowTime() {
        GlonassEphemeris joined = (GlonassEphemeris) onlyEphemeris(RawWriter.glonass(NOON.plusSeconds(20)));

        assertEquals(NOON.plusSeconds(918), joined.reference());
        assertEquals(new Vec3(15e6, -5e6, 20e6), joined.positionM());
        assertEquals(new Vec3(0, 3000, 0), joined.velocityMps());
        assertEquals(-0x1p-20, joined.clock().biasS());
    }

    @Test
    void shouldRefuseGlonassStringsAfterAnUnknownLeapSecond() {
        assertEquals(List.of(), decode(SbfWriter.join(RawWriter.glonass(NOON.plusSeconds(21)))));
    }

    @Test
    void shouldJoinBothBeidouFormats() {
        KeplerEphemeris d1 = (KeplerEphemeris) onlyEphemeris(RawWriter.beidouD1(NOON, 60));
        KeplerEphemeris d2 = (KeplerEphemeris) onlyEphemeris(RawWriter.beidouD2(NOON, 60));

        assertEquals(5282, d1.elements().sqrtA());
        assertEquals(6493, d2.elements().sqrtA());
        assertEquals(NOON.plusSeconds(14), d1.reference());
        assertEquals(-2.5e-9, d1.clock().groupDelayS(), 1e-15);
        assertEquals(d1.clock(), d2.clock());
    }

    @Test
    void shouldNotJoinPartsOfAnotherIssueFrameOrDay() {
        assertNotJoined(RawWriter.gps(NOON, 7, 9, 216_000), RawWriter.gps(NOON, 7, 10, 216_000));
        assertNotJoined(RawWriter.gps(NOON, 7, 9, 216_000), RawWriter.gps(NOON.plusSeconds(-86_400), 7, 9, 216_000));
        assertNotJoined(RawWriter.galileo(NOON, 9), RawWriter.galileo(NOON, 10));
        assertNotJoined(RawWriter.glonass(NOON.plusSeconds(20)), RawWriter.glonass(NOON.plusSeconds(50)));
        assertNotJoined(RawWriter.beidouD1(NOON, 60), RawWriter.beidouD1(NOON, 90));
        assertNotJoined(RawWriter.beidouD2(NOON, 60), RawWriter.beidouD2(NOON, 90));
    }
}
