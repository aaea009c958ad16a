package io.posebound.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.GpsTime;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ArrivalAlignerTest {
    private static final GpsTime START = GpsTime.of(2300, 604_790);

    private final ArrivalAligner aligner = new ArrivalAligner(Latency.DEFAULT);

    private Aligner.Observation observe(double tagS, double arrivalS) {
        return aligner.observe(START.plusSeconds(tagS), arrivalS);
    }

    private void settle() {
        for (int i = 0; i <= 10; i++) {
            observe(i, i + 0.03);
        }
    }

    @Property(tries = 200)
    void shouldHoldTheTrueStampWhateverTheLatencyDriftAndJitter(@ForAll long seed) {
        Random random = new Random(seed);
        double receiverS = random.nextDouble(0.9 * Latency.DEFAULT.receiverS());
        double adapterS = random.nextDouble(Latency.DEFAULT.adapterS());
        double rate = 1 + random.nextDouble(-1, 1) * ArrivalAligner.DRIFT;
        double periodS = List.of(0.1, 0.2, 1.0).get(random.nextInt(3));
        ArrivalAligner fresh = new ArrivalAligner(Latency.DEFAULT);
        double arrivalS = 0;
        int placed = 0;
        for (int i = 0; i < 200; i++) {
            double hostS = 5 + i * periodS * rate;
            double stallS = i > 5 && random.nextInt(20) == 0 ? random.nextDouble(0.5) : 0;
            arrivalS = Math.max(arrivalS, hostS + receiverS + random.nextDouble(0.008) + stallS);
            Aligner.Observation seen = fresh.observe(START.plusSeconds(i * periodS), arrivalS);
            assertFalse(seen.stepped());
            if (seen.epoch() != null) {
                placed++;
                assertEquals(
                        hostS + adapterS, seen.epoch().timeS(), seen.epoch().errorS());
                assertEquals(
                        hostS + adapterS,
                        fresh.current().timeS(),
                        fresh.current().errorS());
            }
        }
        assertEquals(198, placed);
    }

    @Test
    void shouldLeaveLittleMoreThanTheLatenciesWhenArrivalsAreSteady() {
        settle();
        assertEquals(0.05, aligner.current().errorS(), 0.002);
    }

    @Test
    void shouldNotAlignOnABacklogThatIsReadAtOnce() {
        for (int i = 0; i < 50; i++) {
            assertNull(observe(i * 0.2, 1 + i * 1e-4).epoch());
        }
        observe(60.0, 1.2);
        observe(60.2, 1.4);
        assertEquals(1.57, observe(60.4, 1.6).epoch().timeS(), 0.001);
    }

    @Test
    void shouldDropRepeatedAndLongDelayedEpochsWithoutARestart() {
        settle();
        for (double tagS : new double[] {10, 3, 4, 5}) {
            assertEquals(Aligner.Observation.UNPLACED, observe(tagS, 10.1));
        }
        for (double tagS : new double[] {11, 12, 13}) {
            assertEquals(Aligner.Observation.UNPLACED, observe(tagS, 15));
        }
        assertEquals(15, observe(15, 15.03).epoch().timeS(), 0.005);
    }

    @Test
    void shouldFollowTimeThatHasGoneBackForGood() {
        settle();
        assertNull(observe(-100, 11.03).epoch());
        assertNull(observe(-99, 12.03).epoch());
        Aligner.Observation third = observe(-98, 13.03);
        assertTrue(third.stepped());
        assertEquals(13, third.epoch().timeS(), 0.005);
    }

    @Test
    void shouldWithdrawAtOnceWhenAnEpochComesImpossiblyEarly() {
        settle();
        assertTrue(observe(11.5, 11.03).stepped());
        assertNull(aligner.current());
    }

    @Test
    void shouldCoverBothReadingsOfASmallLastingDelay() {
        settle();
        for (int i = 11; i < 14; i++) {
            observe(i, i + 0.43);
        }
        Alignment now = aligner.current();
        assertEquals(13, now.timeS(), now.errorS());
        assertEquals(13.4, now.timeS(), now.errorS());
    }
}
