package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.input.InputException;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.can.SignalChoice.Reverse;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MotionDecoderTest {
    private static final String DBC = """
            BO_ 1 WHEELS: 4 X
             SG_ LEFT : 7|16@0+ (0.036,0) [0|0] "km/h" X
             SG_ RIGHT : 23|16@0+ (0.036,0) [0|0] "km/h" X
            BO_ 2 GYRO: 2 X
             SG_ YAW : 7|16@0- (0.01,0) [0|0] "deg/s" X
            BO_ 3 BOX: 1 X
             SG_ GEAR : 0|2@1+ (1,0) [0|0] "" X
            BO_ 4 BODY: 2 X
             SG_ SPEED : 7|16@0- (0.01,0) [0|0] "" X
            VAL_ 3 GEAR 1 "R" 2 "N" 3 "D";
            """;
    private static final List<String> WHEELS = List.of("WHEELS.LEFT", "WHEELS.RIGHT");
    private static final Reverse BY_GEAR = new Reverse.Gear("BOX.GEAR", List.of(1.0), List.of());
    private static final int REVERSE = 1;
    private static final int NEUTRAL = 2;
    private static final int DRIVE = 3;

    private final Random random = new Random(7);
    private MotionDecoder decoder = new MotionDecoder(signals(WHEELS, null, false, BY_GEAR));
    private double nowS;

    @Test
    void shouldGiveASampleInSiUnitsForEachYawRateFrame() {
        gear(DRIVE);
        assertNull(decoder.accept(0, Frames.of("001#03E8044C")));
        MotionSample sample = decoder.accept(0.01, Frames.of("002#FC18"));
        assertEquals(10.5, sample.speedMps(), 1e-9);
        assertEquals(Math.toRadians(-10), sample.yawRateRadS(), 1e-9);
        assertEquals(List.of(0.01, 0.01, true), List.of(sample.timeS(), sample.speedAgeS(), sample.signKnown()));
        assertEquals(0.01, signals(WHEELS, null, false, BY_GEAR).resolution().speedMps(), 1e-12);
    }

    @Test
    void shouldFollowTheConfiguredUnitAndSigns() {
        decoder = new MotionDecoder(signals(List.of("BODY.SPEED"), "mph", true, new Reverse.Signed()));
        decoder.accept(0, Frames.of("004#FC18"));
        MotionSample sample = decoder.accept(0, Frames.of("002#0064"));
        assertEquals(-4.4704, sample.speedMps(), 1e-9);
        assertEquals(Math.toRadians(-1), sample.yawRateRadS(), 1e-9);
        assertTrue(sample.signKnown());
    }

    @Test
    void shouldRefuseAMissingUnitAndAnImpossibleGear() {
        String noUnit = assertThrows(InputException.class, () -> signals(List.of("BODY.SPEED"), null, false, BY_GEAR))
                .getMessage();
        assertTrue(noUnit.contains("line 9: BODY.SPEED has no unit") && noUnit.contains("speed_unit"), noUnit);
        assertThrows(
                InputException.class,
                () -> signals(WHEELS, null, false, new Reverse.Gear("BOX.GEAR", List.of(4.0), List.of())));
    }

    @Test
    void shouldWarnOfASignedSpeedThatCannotBeNegative() {
        assertTrue(signals(WHEELS, null, false, new Reverse.Signed())
                .warnings()
                .get(0)
                .contains("cannot be negative"));
        assertEquals(List.of(), signals(WHEELS, null, false, BY_GEAR).warnings());
    }

    @Test
    void shouldTakeTheSignFromTheGear() {
        assertFalse(step(2, 0).signKnown());
        gear(REVERSE);
        assertEquals(-2, step(2, 0).speedMps(), 1e-9);
        gear(NEUTRAL);
        assertFalse(step(2, 0).signKnown());
    }

    @Test
    void shouldLeaveTheSignOpenWithoutAGearSignal() {
        decoder = new MotionDecoder(signals(WHEELS, null, false, new Reverse.Unknown()));
        gear(DRIVE);
        assertFalse(step(2, 0).signKnown());
    }

    @Test
    void shouldLoseTheSignWhenTheGearGoesStale() {
        gear(REVERSE);
        assertTrue(hold(2, 2, 0).signKnown());
        MotionSample sample = hold(1, 2, 0);
        assertFalse(sample.signKnown());
        assertEquals(2, sample.speedMps(), 1e-9);
        assertTrue(decoder.directionProblem(nowS).orElseThrow().contains("BOX.GEAR (id 003) has stopped"));
    }

    @Test
    void shouldNotTrustAGearThatWasReadBeforeTheLastStop() {
        gear(DRIVE);
        hold(0.5, 0, 0);
        assertFalse(hold(0.4, 0.8, 0).signKnown());
        gear(REVERSE);
        assertEquals(-0.8, step(0.8, 0).speedMps(), 1e-9);
    }

    @Test
    void shouldNotReverseAtSpeedOnOneDamagedGearFrame() {
        step(10, 0);
        gear(DRIVE);
        gear(REVERSE);
        assertFalse(step(10, 0).signKnown());
        gear(DRIVE);
        assertTrue(step(10, 0).signKnown());
        for (int i = 0; i < 4; i++) {
            gear(REVERSE);
            hold(1, 10, 0);
        }
        assertEquals(-10, step(10, 0).speedMps(), 1e-9);
    }

    @Test
    void shouldGiveNoSamplesWhileTheSpeedIsMissingAndNameIt() {
        assertNull(decoder.accept(0, Frames.of("002#0000")));
        assertEquals(Optional.of("CAN signal WHEELS.LEFT (id 001) is missing"), decoder.problem(0));
        step(5, 0);
        assertEquals(Optional.empty(), decoder.problem(nowS));
        assertNull(decoder.accept(1, Frames.of("002#0000")));
        assertEquals(Optional.of("CAN signal WHEELS.LEFT (id 001) has stopped"), decoder.problem(1));
    }

    @ParameterizedTest
    @CsvSource({"00000002#0000, 29 bits", "002##00000, CAN FD", "002#00, shorter", "002#R, is missing"})
    void shouldSayWhyFramesWithTheRightIdAreOfNoUse(String frame, String cause) {
        decoder.accept(0, Frames.of("001#00000000"));
        assertNull(decoder.accept(0, Frames.of(frame)));
        String problem = decoder.problem(0).orElseThrow();
        assertTrue(problem.contains("GYRO.YAW") && problem.contains(cause), problem);
    }

    @Test
    void shouldRejectAndCountAWellFormedFrameWithAnImpossibleLeap() {
        step(10, 1);
        assertEquals(10, step(50, 1).speedMps(), 1e-9);
        assertNull(step(10, 41));
        assertEquals(Math.toRadians(1), step(10, 1).yawRateRadS(), 1e-9);
        assertEquals(2, decoder.rejectedFrames());
    }

    @Test
    void shouldBelieveALeapThatTheNextFrameConfirms() {
        step(50, 0);
        step(10, 30);
        MotionSample sample = step(10, 30);
        assertEquals(10, sample.speedMps(), 1e-9);
        assertEquals(Math.toRadians(30), sample.yawRateRadS(), 1e-9);
    }

    @Test
    void shouldNeverBelieveAValueThatMeansNotAvailable() {
        step(10, 0);
        assertNull(hold(1, 655.35, 0));
        assertTrue(decoder.problem(nowS).orElseThrow().contains("not available"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void shouldWithholdSamplesWhileANoisySignalIsStuck(boolean yaw) {
        for (int i = 0; i < 500; i++) {
            assertNotNull(step(10 + noise(), noise()));
        }
        for (int i = 0; i < 50; i++) {
            step(yaw ? 10 + noise() : 10, yaw ? 0 : noise());
        }
        assertNull(step(yaw ? 10.01 : 10, yaw ? 0 : 0.01));
        assertEquals(
                Optional.of("CAN signal " + (yaw ? "GYRO.YAW" : "WHEELS.LEFT") + " is stuck at one value"),
                decoder.problem(nowS));
        assertNotNull(step(10.05, 0.05));
    }

    @Test
    void shouldNotTakeASmoothSignalOrAStandstillForStuck() {
        for (int i = 0; i < 500; i++) {
            step(10, 20 * Math.sin(i / 40.0));
        }
        assertNotNull(hold(60, 10, 0));
        for (int i = 500; i >= 0; i--) {
            step(i * 0.02 + Math.abs(noise()), noise());
        }
        assertNotNull(hold(60, 0, 0));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void shouldFindAQuietYawRateStuckWhenOnlyTheWheelsTurn(boolean stuck) {
        hold(5, 10, 0);
        MotionSample sample = null;
        for (int i = 0; i < 50; i++) {
            nowS += 0.02;
            decoder.accept(nowS, Frames.of("001#" + hundredths(9.8) + hundredths(10.2)));
            sample = decoder.accept(nowS, Frames.of("002#" + hundredths(stuck ? 0 : 15)));
        }
        assertEquals(stuck, sample == null);
        assertEquals(stuck, decoder.problem(nowS).orElse("").contains("GYRO.YAW is stuck"));
    }

    @Test
    void shouldNotBelieveWheelsThatDropToZeroAtSpeed() {
        step(10, 0);
        assertNull(hold(5, 0, 0));
        assertEquals(10, hold(0.1, 10, 0).speedMps(), 1e-9);
    }

    @Test
    void shouldNotBelieveWheelsThatReadZeroThroughATurn() {
        assertNotNull(step(0, 20));
        assertNull(hold(1, 0, 20));
        assertTrue(decoder.problem(nowS).orElseThrow().contains("WHEELS.LEFT is stuck"));
    }

    @Test
    void shouldStartAfreshWhenTimeStepsBack() {
        hold(5, 10, 0);
        assertNull(decoder.accept(1, Frames.of("002#0000")));
        nowS = 1;
        assertEquals(1.02, step(3, 0).timeS(), 1e-9);
    }

    private double noise() {
        return 0.1 * random.nextGaussian();
    }

    private void gear(int value) {
        decoder.accept(nowS, Frames.of("003#0" + value));
    }

    private @Nullable MotionSample hold(double durationS, double speedMps, double yawDegS) {
        for (int i = 1; i < Math.round(durationS / 0.02); i++) {
            step(speedMps, yawDegS);
        }
        return step(speedMps, yawDegS);
    }

    private @Nullable MotionSample step(double speedMps, double yawDegS) {
        nowS += 0.02;
        decoder.accept(nowS, Frames.of("001#" + hundredths(speedMps).repeat(2)));
        return decoder.accept(nowS, Frames.of("002#" + hundredths(yawDegS)));
    }

    private static String hundredths(double value) {
        return HexFormat.of().toHexDigits((short) Math.round(100 * value));
    }

    private static MotionSignals signals(
            List<String> speed, @Nullable String unit, boolean clockwise, Reverse reverse) {
        return new MotionSignals(
                new Dbc(Path.of("a.dbc"), DBC),
                new SignalChoice(
                        new SignalChoice.Speed(speed, unit, null),
                        new SignalChoice.YawRate.Gyro("GYRO.YAW", null, clockwise, null),
                        reverse,
                        SignalChoice.Checks.NONE));
    }
}
