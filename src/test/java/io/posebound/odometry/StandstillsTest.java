package io.posebound.odometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StandstillsTest {
    private static final Calibration STATED = Calibration.stated(new Vehicle(Vec3.ZERO, 0.02, Math.toRadians(1)));
    private static final OdometryErrors COARSE = OdometryErrors.ofCar(new Resolution(0.01, 0.004));

    private final Random random = new Random(1);

    @Test
    void shouldMissTheBiasNoMoreOftenThanItsRisk() {
        int misses = 0;
        for (int trial = 0; trial < 500; trial++) {
            TrueDrive drive = stop(1, Set.of(Flaw.BIAS, Flaw.NOISE, Flaw.BIAS_WANDER));
            Calibration learnt = Standstills.narrow(STATED, readings(drive), 1, drive.model(), 1.645);
            misses += holds(learnt, drive.biasRadS(1)) ? 0 : 1;
        }

        assertTrue(misses > 0 && misses <= 50, misses + " of 500 at a risk of 0.1");
    }

    @Test
    void shouldHoldAWanderingBiasBeforeDuringAndLongAfterTheStop() {
        for (int trial = 0; trial < 10; trial++) {
            TrueDrive drive = stop(60, Set.of(Flaw.BIAS, Flaw.NOISE, Flaw.BIAS_WANDER));
            List<Standstills.Reading> readings = readings(drive);
            for (double nowS : new double[] {0, 30, 60, 600, 3600}) {
                Calibration learnt = Standstills.narrow(STATED, readings, nowS, drive.model(), 4);

                assertTrue(holds(learnt, drive.biasRadS(nowS)), "at " + nowS);
                assertTrue(learnt.biasHiRadS() - learnt.biasLoRadS() < Math.toRadians(nowS <= 60 ? 0.05 : 0.2));
            }
        }
    }

    @Test
    void shouldHoldABiasThatACoarseGyroRoundsAway() {
        Calibration learnt = Standstills.narrow(STATED, List.of(new Standstills.Reading(0, 30, 0, 0)), 30, COARSE, 4);

        assertTrue(holds(learnt, 0.002) && holds(learnt, -0.002));
    }

    @Test
    void shouldKeepTheStatedBoundsWithoutAReadingThatAgreesWithThem() {
        assertEquals(STATED, Standstills.narrow(STATED, List.of(), 10, COARSE, 4));
        assertEquals(STATED, Standstills.narrow(STATED, List.of(new Standstills.Reading(0, 10, 1, 0)), 10, COARSE, 4));
    }

    @Test
    void shouldKeepOnlyTheLastFewPiecesOfALongStop() {
        List<Standstills.Reading> readings = readings(stop(400, Set.of()));

        assertEquals(4, readings.size());
        assertEquals(400, readings.get(3).endS(), 0.3);
        assertTrue(readings.stream().allMatch(reading -> reading.endS() - reading.startS() < 41));
    }

    private TrueDrive stop(double seconds, Set<Flaw> flaws) {
        return TrueDrive.of(seconds, t -> 0, t -> 0, flaws, random);
    }

    private static List<Standstills.Reading> readings(TrueDrive drive) {
        Standstills standstills = new Standstills();
        Odometer odometer = new Odometer(drive.model());
        for (MotionSample sample : drive.samples()) {
            odometer.add(sample);
            if (odometer.durationS() >= 0.19) {
                standstills.add(odometer.cut());
            }
        }
        return standstills.readings();
    }

    private static boolean holds(Calibration calibration, double biasRadS) {
        return calibration.biasLoRadS() <= biasRadS && biasRadS <= calibration.biasHiRadS();
    }
}
