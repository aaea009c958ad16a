package io.posebound.gnss;

import static io.posebound.gnss.Sky.NOON;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RangeMakerTest {
    private static final Geodetic PLACE = new Geodetic(48.8, 2.4, 80);
    private static final double MILLISECOND_M = 299_792.458;
    private static final int ALL = 99;

    private final Sky sky = new Sky(NOON, PLACE);
    private final RangeMaker maker = sky.maker();

    private RangeEpoch ranges(double seconds, double clockOffsetS, int count) {
        return maker.accept(sky.measure(NOON.plusSeconds(seconds), clockOffsetS, count))
                .ranges();
    }

    private static void assertWithinBounds(Sky sky, RangeEpoch epoch, double clockM) {
        assertFalse(epoch.ranges().isEmpty());
        epoch.ranges()
                .forEach(range ->
                        assertEquals(clockM, sky.residualM(range), range.unmodelledM() + 0.002, range::toString));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, -0.5})
    void shouldLeaveOnlyDistanceAndReceiverClock(double offsetMs) {
        maker.accept(sky.ionosphere());
        maker.hint(new Vicinity(PLACE, 0, 0));
        RangeEpoch epoch = ranges(1000, offsetMs / 1000, ALL);

        assertEquals(NOON.plusSeconds(1000), epoch.time());
        for (Range range : epoch.ranges()) {
            Vec3 sight = range.positionEcef().minus(PLACE.toEcef());
            assertEquals(offsetMs * MILLISECOND_M, sky.residualM(range), 0.001);
            assertEquals(sight.dot(range.velocityEcef()) / sight.norm(), range.rateMps(), 0.005);
            assertEquals(0, range.unmodelledM());
        }
    }

    @Test
    void shouldCarryOnThroughAMillisecondJump() {
        maker.accept(sky.ionosphere());

        assertWithinBounds(sky, ranges(0, 0.0005, ALL), MILLISECOND_M / 2);
        assertWithinBounds(sky, ranges(0.1, -0.0005, 2), -MILLISECOND_M / 2);
    }

    @Test
    void shouldBringTheTagOfAFreeRunningClockWithinAMillisecond() {
        maker.accept(sky.ionosphere());
        RangeEpoch epoch = ranges(1, 0.01725, ALL);

        assertEquals(NOON.plusSeconds(0.983), epoch.time());
        assertWithinBounds(sky, epoch, MILLISECOND_M / 4);
    }

    @Test
    void shouldWorkAcrossAWeeksEndAndARollover() {
        Sky turning = new Sky(GpsTime.of(2048, 0), PLACE);
        RangeMaker across = turning.maker();
        across.accept(turning.ionosphere());

        for (GpsTime tag : List.of(GpsTime.of(2047, 604_799.9), GpsTime.of(2048, 0), GpsTime.of(2048, 0.1))) {
            assertWithinBounds(
                    turning, across.accept(turning.measure(tag, 0, ALL)).ranges(), 0);
        }
    }

    @Test
    void shouldNeedAFixOrAHintForTwoSatellites() {
        assertNull(ranges(0, 0, 2));
        assertEquals(Shortage.NO_POSITION, maker.reception().shortage());

        ranges(1, 0, ALL);
        assertEquals(2, ranges(2, 0, 2).ranges().size());
    }

    @Test
    void shouldWidenTheBoundAsItsOwnFixAges() {
        ranges(0, 0, ALL);
        maker.accept(sky.ionosphere());

        assertTrue(ranges(1, 0, 1).ranges().get(0).unmodelledM() * 2
                < ranges(200, 0, 1).ranges().get(0).unmodelledM());
        assertNull(ranges(6000, 0, 2));
    }

    @Property(seed = "6")
    void shouldBoundWhatARoughHintAndAMissingIonosphereLeave(@ForAll long seed, @ForAll boolean withIonosphere) {
        Random random = new Random(seed);
        Geodetic place =
                new Geodetic(random.nextDouble(-75, 75), random.nextDouble(-180, 180), random.nextDouble(-100, 4000));
        double radiusM = Math.pow(10, random.nextDouble(1, 5));
        double heightErrorM = Math.pow(10, random.nextDouble(0, 3.5));
        double bearing = random.nextDouble(7);
        Geodetic centre =
                new LocalFrame(place).toGeodetic(new Vec3(Math.cos(bearing), Math.sin(bearing), 0).times(radiusM));
        Sky there = new Sky(NOON, place);
        RangeMaker hinted = there.maker();
        hinted.hint(new Vicinity(
                new Geodetic(
                        centre.latDeg(),
                        centre.lonDeg(),
                        place.heightM() + (random.nextBoolean() ? heightErrorM : -heightErrorM)),
                radiusM,
                heightErrorM));
        if (withIonosphere) {
            hinted.accept(there.ionosphere());
        }

        assertWithinBounds(there, hinted.accept(there.measure(NOON, 0, 3)).ranges(), 0);
        assertEquals(!withIonosphere, hinted.reception().withoutIonosphere());
    }

    @Test
    void shouldSetAsideAHintThatTheRangesContradict() {
        maker.hint(new Vicinity(new Geodetic(52.5, 13.4, 76), 10, 1));

        assertEquals(0, ranges(0, 0, ALL).nearEcef().minus(PLACE.toEcef()).norm(), 50);
        assertEquals(0, ranges(1, 0, 2).nearEcef().minus(PLACE.toEcef()).norm(), 50);
    }

    @Test
    void shouldFindItsPlaceDespiteOneGrossRange() {
        List<Measurement> measurements =
                new ArrayList<>(sky.measure(NOON, 0, ALL).measurements());
        Measurement first = measurements.get(0);
        measurements.set(0, new Measurement(first.satellite(), Sky.L1_HZ, first.pseudorangeM() + MILLISECOND_M, 0, 45));

        assertEquals(
                0,
                maker.accept(new GnssMessage.Measurements(NOON, measurements))
                        .ranges()
                        .nearEcef()
                        .minus(PLACE.toEcef())
                        .norm(),
                50);
    }

    @Test
    void shouldHeedWhatASatelliteSaysOfItself() {
        maker.accept(sky.ionosphere());
        List<Range> before = ranges(0, 0, ALL).ranges();
        maker.accept(sky.ephemeris(before.get(0).satellite().number(), false, 2));
        maker.accept(sky.ephemeris(before.get(1).satellite().number(), true, Double.POSITIVE_INFINITY));
        maker.accept(sky.ephemeris(before.get(2).satellite().number(), true, 8));
        Range doubted = ranges(1, 0, ALL).ranges().get(0);

        assertEquals(before.get(2).satellite(), doubted.satellite());
        assertEquals(12, doubted.unmodelledM(), 0.5);
    }

    @Test
    void shouldKeepCurrentDataWhenStaleDataFollows() {
        maker.accept(sky.ionosphere());
        Sky past = new Sky(NOON.plusSeconds(-100 * 86_400), PLACE);
        IntStream.rangeClosed(1, 30).forEach(prn -> maker.accept(past.ephemeris(prn, true, 2)));
        maker.accept(past.ionosphere());

        assertWithinBounds(sky, ranges(0, 0, ALL), 0);
        assertFalse(maker.reception().withoutIonosphere());
    }

    @Test
    void shouldStopUsingDataThatHasExpired() {
        maker.accept(new Sky(NOON.plusSeconds(-4 * 86_400), PLACE).ionosphere());

        assertNotNull(ranges(7200, 0, ALL));
        assertTrue(maker.reception().withoutIonosphere());
        assertNull(ranges(7400, 0, ALL));
        assertEquals(Shortage.NO_EPHEMERIDES, maker.reception().shortage());
    }

    @Test
    void shouldNeitherUseNorMissAConstellationThatIsLeftOut() {
        RangeMaker galileoOnly = new RangeMaker(Set.of(Constellation.GALILEO));
        galileoOnly.accept(sky.measure(NOON, 0, ALL));

        assertEquals(Reception.lacking(Shortage.NO_SATELLITES), galileoOnly.reception());
    }

    @Test
    void shouldMaskLowSatellites() {
        maker.hint(new Vicinity(new Geodetic(-48.8, -177.6, 0), 100, 10));

        assertNull(ranges(0, 0, 2));
        assertEquals(Shortage.NO_USABLE_SATELLITES, maker.reception().shortage());
    }
}
