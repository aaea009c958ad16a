package io.posebound.odometry.can;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.config.Configuration;
import io.posebound.odometry.MotionSample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What counts as a reading, and the forms in which buses give one. Each case goes through a configuration. */
class ReadingsTest {
    private static final String DBC = """
            BO_ 1 WHEELS: 6 X
             SG_ LEFT : 7|16@0+ (0.01,0) [0|0] "m/s" X
             SG_ RIGHT : 23|16@0+ (0.01,0) [0|0] "m/s" X
             SG_ FAULT : 39|8@0+ (1,0) [0|0] "" X
             SG_ COUNT : 47|8@0+ (1,0) [0|0] "" X
            BO_ 2 GYRO: 3 X
             SG_ YAW : 7|16@0+ (0.01,-20) [0|0] "deg/s" X
             SG_ SIZE : 7|16@0+ (0.01,0) [0|0] "deg/s" X
             SG_ SIGN : 23|8@0+ (1,0) [0|0] "" X
            BO_ 3 BOX: 1 X
             SG_ GEAR : 7|8@0+ (1,0) [0|0] "" X
            BO_ 2364539646 VDC: 4 X
             SG_ SPEED : 0|16@1+ (0.01,0) [0|0] "m/s" X
             SG_ YAW : 16|16@1+ (0.01,-20) [0|0] "deg/s" X
            """;
    private static final String USUAL = "speed = 'WHEELS.LEFT'\nyaw_rate = 'GYRO.YAW'\n";
    private static final String GEAR = USUAL + "reverse = { signal = 'BOX.GEAR', values = [1] }";
    private static final String J1939_KEYS = "speed = 'VDC.SPEED'\nyaw_rate = 'VDC.YAW'\n";
    private static final String AT_2_MPS = "001#00C800C80000";
    private static final String STRAIGHT = "002#07D000";

    private MotionDecoder decoder;
    private double nowS;

    @TempDir
    Path folder;

    private void configure(String keys, String moreDbc) throws IOException {
        Files.writeString(folder.resolve("car.dbc"), DBC + moreDbc + "\n");
        Path file = Files.writeString(folder.resolve("car.toml"), "[can]\ndbc = 'car.dbc'\n" + keys);
        decoder = new MotionDecoder(Configuration.read(file).motionSignals());
    }

    /** The sample that the last frame gives, if any. */
    private MotionSample send(String... frames) {
        MotionSample sample = null;
        for (String frame : frames) {
            nowS += 0.01;
            sample = decoder.accept(nowS, Frames.of(frame));
        }
        return sample;
    }

    @ParameterizedTest
    @CsvSource({
        "Invalid, false",
        "SNA, false",
        "Init, false",
        "NoDataExists, false",
        "Leerlauf, false",
        "Neutral position, false",
        "P, false",
        "Drive fault, false",
        "Reserved 2, false",
        "D, true",
        "Drive, true",
        "Gear 3, true",
        "2nd, true",
        "Sport, true"
    })
    void shouldTakeADirectionOnlyFromAGearKnownToBeForward(String name, boolean forward) throws IOException {
        configure(GEAR, "VAL_ 3 GEAR 1 \"R\" 2 \"" + name + "\" 4 \"D\";");
        assertEquals(forward, send(AT_2_MPS, "003#02", STRAIGHT).signKnown());
        assertFalse(send(AT_2_MPS, "003#09", STRAIGHT).signKnown());
    }

    @Test
    void shouldPreferTheStatedForwardGearsToTheirNames() throws IOException {
        configure(GEAR.replace("}", ", forward = [9] }"), "VAL_ 3 GEAR 1 \"R\" 4 \"D\";");
        assertFalse(send(AT_2_MPS, "003#04", STRAIGHT).signKnown());
        assertTrue(send(AT_2_MPS, "003#09", STRAIGHT).signKnown());
    }

    @ParameterizedTest
    @CsvSource({
        "2000, Init, false",
        "2000, Unterspannung, false",
        "2000, Straight, true",
        "2100, 1 deg/s, true",
        "2100, 1 sensor failed, false"
    })
    void shouldTakeANamedValueForACodeUnlessItsNameIsTheReading(int raw, String name, boolean reading)
            throws IOException {
        configure(USUAL, "VAL_ 2 YAW " + raw + " \"" + name + "\";");
        assertEquals(reading, send(AT_2_MPS, "002#%04X00".formatted(raw)) != null);
    }

    @Test
    void shouldDropWhatAValiditySignalDoesNotVouchFor() throws IOException {
        configure(USUAL + "valid = { signal = 'WHEELS.FAULT', values = [0] }", "");
        assertNull(send("001#00C800C80700", STRAIGHT));
        assertTrue(decoder.problem(nowS).orElseThrow().contains("WHEELS.FAULT does not mark it as valid"));
        assertNotNull(send(AT_2_MPS, STRAIGHT));
    }

    @Test
    void shouldDropFramesWhoseCounterStandsStill() throws IOException {
        configure(USUAL + "counter = 'WHEELS.COUNT'", "");
        for (int i = 0; i < 30; i++) {
            send("001#003200320005", STRAIGHT);
        }
        assertTrue(decoder.problem(nowS).orElseThrow().contains("WHEELS.COUNT stands still"));
        assertNotNull(send("001#003200320006", STRAIGHT));
    }

    @ParameterizedTest
    @CsvSource({"rad/s, 1, 0.6", "rpm, 1, 0.0628319", "m/s, 1.1, 2.2"})
    void shouldScaleTheSpeedByTheWheelsRadiusAndTheVehiclesScale(String unit, double scale, double mps)
            throws IOException {
        configure(USUAL + "wheel_radius_m = 0.3\nspeed_unit = '" + unit + "'\n[vehicle]\nspeed_scale = " + scale, "");
        assertEquals(mps, send(AT_2_MPS, STRAIGHT).speedMps(), 1e-6);
    }

    @Test
    void shouldGiveAMagnitudeItsSign() throws IOException {
        configure(USUAL.replace("YAW", "SIZE") + "yaw_rate_sign = { signal = 'GYRO.SIGN', negative = [1] }", "");
        assertEquals(Math.toRadians(1), send(AT_2_MPS, "002#006400").yawRateRadS(), 1e-9);
        assertEquals(Math.toRadians(-1), send("002#006401").yawRateRadS(), 1e-9);
        assertNull(send("002#006403"));
    }

    @ParameterizedTest
    @CsvSource({"04, 0.1", "01, -0.1"})
    void shouldMakeAYawRateFromTheRearWheels(String gear, double radS) throws IOException {
        configure(
                GEAR.replace(
                        "'GYRO.YAW'", "{ left = 'WHEELS.LEFT', right = 'WHEELS.RIGHT', track_m = 2, ratio = 1.05 }"),
                "VAL_ 3 GEAR 1 \"R\" 4 \"D\";");
        assertEquals(radS, send("003#" + gear, "001#00C800E70000").yawRateRadS(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"0CF0020B, true", "18F0023E, true", "0CF0030B, false"})
    void shouldFindAJ1939GroupAtAnyPriorityAndAddress(String id, boolean found) throws IOException {
        configure(J1939_KEYS, "");
        assertEquals(found, send(id + "#C800D007") != null);
    }

    @Test
    void shouldNameTwoSendersOfOneGroupAndTakeTheChosenOne() throws IOException {
        configure(J1939_KEYS, "");
        for (int i = 0; i < 40; i++) {
            send("0CF0020B#3200D007", "0CF0023E#3300D007");
        }
        assertTrue(decoder.problem(nowS).orElseThrow().contains("0x0B and 0x3E"));
        configure(J1939_KEYS + "j1939_source = { VDC = 0x3E }", "");
        assertNull(send("0CF0020B#3200D007"));
        assertEquals(0.51, send("0CF0023E#3300D007").speedMps(), 1e-9);
    }

    @Test
    void shouldFindLongNamesInTheirAttributes() throws IOException {
        configure(USUAL.replace("WHEELS.LEFT", "WHEEL_SPEEDS_IN_FULL.REAR_LEFT_IN_FULL"), """
                BA_ "SystemMessageLongSymbol" BO_ 1 "WHEEL_SPEEDS_IN_FULL";
                BA_ "SystemSignalLongSymbol" SG_ 1 LEFT "REAR_LEFT_IN_FULL";""");
        assertEquals(2, send(AT_2_MPS, STRAIGHT).speedMps(), 1e-9);
    }
}
