package io.posebound.odometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OdometerTest {
    /** Noise never goes this far in a test. */
    private static final double SIGMAS = 5.5;

    /**
     * For the trapezoids' own error, which the allowance for noise covers in a vehicle, but not in a flawless drive.
     */
    private static final double TOLERANCE_M = 0.005;

    private static final OdometryErrors CAR = OdometryErrors.ofCar(new Resolution(0.01, 1e-4));

    private final Random random = new Random(1);

    @Property(seed = "1", tries = 300)
    void shouldEncloseTheTrueMotionOfEveryStep(@ForAll long seed) {
        Random dice = new Random(seed);
        TrueDrive drive = TrueDrive.random(15, Flaw.some(dice), dice);
        Odometer odometer = new Odometer(drive.model());
        double stepS = new double[] {0.01, 0.2, 1, 4}[dice.nextInt(4)];
        for (MotionSample sample : drive.samples()) {
            odometer.add(sample);
            if (odometer.durationS() >= stepS) {
                assertEncloses(drive, odometer.cut());
            }
        }
    }

    @Property(seed = "2", tries = 300)
    void shouldEncloseAStepThatStartsBetweenSamplesAndEndsAfterTheLast(@ForAll long seed) {
        Random dice = new Random(seed);
        TrueDrive drive = TrueDrive.random(8, Flaw.some(dice), dice);
        double startS = dice.nextDouble(3);
        double lastS = startS + dice.nextDouble(3);
        Odometer odometer = new Odometer(drive.model());
        odometer.startAt(startS);
        drive.samples().stream().filter(sample -> sample.timeS() <= lastS).forEach(odometer::add);

        for (double aheadS : new double[] {0, 0.03, 0.3, 2}) {
            assertEncloses(drive, odometer.until(lastS + aheadS));
        }
    }

    @Test
    void shouldIntegrateAQuarterCircle() {
        MotionStep step = whole(TrueDrive.of(4, t -> 5 * Math.PI / 2, t -> Math.PI / 8, Set.of(), random));

        assertEquals(20, step.forwardM(), 1e-3);
        assertEquals(20, step.leftM(), 1e-3);
        assertEquals(Math.PI / 2, step.turnRad(), 1e-9);
        assertEquals(10 * Math.PI, step.pathM(), 1e-9);
    }

    @Test
    void shouldBeNoWiderThanScaleAndBiasDemandOnAStraight() {
        TrueDrive drive = TrueDrive.of(1, t -> 10, t -> 0, Set.of(Flaw.SCALE, Flaw.BIAS), random);

        MotionStep.Enclosure motion = enclose(drive, whole(drive), SIGMAS);

        assertEquals(0.4, motion.forwardHiM() - motion.forwardLoM(), 0.02);
        assertEquals(Math.toRadians(1), motion.turnHiRad() - motion.turnLoRad(), 1e-4);
    }

    @Test
    void shouldExceedItsNoiseBoundsAboutAsOftenAsAGaussian() {
        int farther = 0;
        int turned = 0;
        for (int trial = 0; trial < 1000; trial++) {
            TrueDrive drive = TrueDrive.of(1, t -> 10, t -> 0, Set.of(Flaw.NOISE), random);
            MotionStep.Enclosure motion = enclose(drive, whole(drive), 1.645);
            farther += motion.forwardLoM() > 10 || motion.forwardHiM() < 10 ? 1 : 0;
            turned += motion.turnLoRad() > 0 || motion.turnHiRad() < 0 ? 1 : 0;
        }

        assertEquals(100, farther, 30);
        assertEquals(100, turned, 30);
    }

    @Test
    void shouldMeasureAGyroThatIsNoisierThanStated() {
        Odometer odometer = new Odometer(CAR);
        double noiseRadS = 10 * CAR.gyroNoiseRadS();
        for (int tick = 0; tick <= 3000; tick++) {
            odometer.add(new MotionSample(tick * 0.02, 10, noiseRadS * random.nextGaussian(), 0, true));
        }

        assertEquals(1, odometer.cut().errors().turnVarianceRad2() / (60 * 0.02 * noiseRadS * noiseRadS), 0.15);
    }

    @Test
    void shouldAllowForACoarseReadingThatStaysHalfAStepOff() {
        Odometer odometer = new Odometer(OdometryErrors.ofCar(new Resolution(1, 0.02)));
        for (int tick = 0; tick <= 100; tick++) {
            odometer.add(new MotionSample(tick * 0.02, 5, 0, 0, true));
        }

        MotionStep.Enclosure motion = odometer.cut().enclose(new Calibration(0, 0, 0, 0, 0, 0), CAR, 4);

        assertTrue(motion.forwardLoM() <= 2 * 4.5 && motion.forwardHiM() >= 2 * 5.5);
        assertTrue(motion.turnLoRad() <= -2 * 0.01 && motion.turnHiRad() >= 2 * 0.01);
    }

    @Test
    void shouldEncloseCreepingBelowTheThreshold() {
        for (double speedMps : new double[] {-0.3, 0.3}) {
            TrueDrive drive = TrueDrive.of(4, t -> speedMps, t -> 0.05, Set.of(Flaw.THRESHOLD), random);

            assertTrue(whole(drive).stopped());
            assertEncloses(drive, whole(drive));
        }
    }

    @Test
    void shouldEncloseTheWorstSwerveAndSprintThatAGapCanHide() {
        for (double sign : new double[] {-1, 1}) {
            TrueDrive drive = TrueDrive.of(
                    1, t -> 10 + sign * 10 * Math.min(t, 1 - t), t -> sign * 2 * Math.min(t, 1 - t), Set.of(), random);
            Odometer odometer = new Odometer(drive.model());
            List.of(drive.samples().get(0), drive.samples().get(50)).forEach(odometer::add);

            assertEncloses(drive, odometer.cut());
        }
    }

    @Test
    void shouldKnowAnUnsignedSpeedToBeForwardFromWhenItIsFastUntilItIsSlow() {
        Set<Flaw> unsigned = Set.of(Flaw.UNKNOWN_SIGN);

        assertFalse(whole(TrueDrive.of(4, t -> 10 - 2 * t, t -> 0, unsigned, random))
                .ambiguous());
        assertTrue(whole(TrueDrive.of(4, t -> 10 - 3 * t, t -> 0, unsigned, random))
                .ambiguous());
        assertTrue(whole(TrueDrive.of(4, t -> 5, t -> 0, unsigned, random)).ambiguous());
    }

    @Test
    void shouldEncloseAChangeOfDirectionThatTheSpeedReportsLate() {
        TrueDrive drive =
                TrueDrive.of(3, t -> Math.max(-4, Math.min(4, 8 * t - 12)), t -> 0, Set.of(Flaw.SPEED_LAG), random);

        assertEncloses(drive, whole(drive));
    }

    @Test
    void shouldAllowForSlipInACornerAfterTheLastSample() {
        TrueDrive drive = TrueDrive.of(1, t -> 25, t -> 0.24, Set.of(Flaw.CORNER_SLIP), random);
        Odometer odometer = new Odometer(drive.model());
        odometer.add(drive.samples().get(0));

        assertEncloses(drive, odometer.until(0.02));
    }

    @Test
    void shouldAssumeNothingBeforeItsFirstSample() {
        TrueDrive drive = TrueDrive.of(1, t -> 40, t -> 0.1, Set.of(), random);
        Odometer odometer = new Odometer(drive.model());
        odometer.startAt(0);
        assertEncloses(drive, odometer.until(0.5));

        drive.samples().stream().skip(25).forEach(odometer::add);
        assertEncloses(drive, odometer.cut());
    }

    private static MotionStep whole(TrueDrive drive) {
        Odometer odometer = new Odometer(drive.model());
        drive.samples().forEach(odometer::add);
        return odometer.cut();
    }

    private static MotionStep.Enclosure enclose(TrueDrive drive, MotionStep step, double sigmas) {
        return step.enclose(Calibration.stated(drive.vehicle(Vec3.ZERO)), drive.model(), sigmas);
    }

    private static void assertEncloses(TrueDrive drive, MotionStep step) {
        TrueDrive.Place from = drive.at(step.startS());
        TrueDrive.Place to = drive.at(step.endS());
        double east = to.east() - from.east();
        double north = to.north() - from.north();
        double forward = Math.cos(from.yawRad()) * east + Math.sin(from.yawRad()) * north;
        double left = Math.cos(from.yawRad()) * north - Math.sin(from.yawRad()) * east;
        double turn = to.yawRad() - from.yawRad();
        MotionStep.Enclosure motion = enclose(drive, step, SIGMAS);
        assertTrue(
                within(forward, motion.forwardLoM(), motion.forwardHiM(), TOLERANCE_M)
                        && within(left, motion.leftLoM(), motion.leftHiM(), TOLERANCE_M)
                        && within(turn, motion.turnLoRad(), motion.turnHiRad(), 1e-6),
                () -> drive + ": " + forward + ", " + left + ", " + turn + " outside " + motion + " of " + step);
    }

    private static boolean within(double value, double lo, double hi, double tolerance) {
        return lo - tolerance <= value && value <= hi + tolerance;
    }
}
