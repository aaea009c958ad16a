package io.posebound.sim.sensors;

import static io.posebound.sim.TestScenarios.event;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.config.Configuration;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.can.CandumpLine;
import io.posebound.odometry.can.CandumpReader;
import io.posebound.odometry.can.MotionDecoder;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.road.Truth;
import io.posebound.sim.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the simulated bus back with the daemon's decoder, the generated DBC and the generated configuration. */
class BusTest {
    private static final String NOISELESS = """
            grid = { slope = 0, blocks = 1 }
            receiver.rate_hz = 1
            [sensors]
            speed_noise_mps = 0
            gyro_noise_deg_s = 0
            gyro_scale_error = 0
            """;

    @TempDir
    Path folder;

    private final List<Truth> truths = new ArrayList<>();
    private final List<MotionSample> samples = new ArrayList<>();
    private long frames;

    private void decode(String... lines) throws IOException {
        Scenario scenario = TestScenarios.of(lines);
        DriveWriter.write(scenario, folder, truths::add);
        MotionDecoder decoder = new MotionDecoder(
                Configuration.read(folder.resolve("posebound.toml")).motionSignals());
        long startNanos = scenario.start().toUnixNanos(18);
        try (CandumpReader reader = new CandumpReader(folder.resolve("can.log"), null, frame -> true)) {
            for (CandumpLine line = reader.next(); line != null; line = reader.next()) {
                MotionSample sample = decoder.accept((line.unixNanos() - startNanos) / 1e9, line.frame());
                if (sample != null) {
                    samples.add(sample);
                }
            }
            frames = reader.frames();
        }
    }

    private Truth truthAt(double timeS) {
        return truths.get(Math.max(0, (int) (timeS * 100) - 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gear", "signed"})
    void shouldErrByExactlyTheStatedBounds(String reverse) throws IOException {
        decode("duration_s = 40", NOISELESS, "at_bounds = true", "reverse = '" + reverse + "'", event("reverse", 12));
        double errorRad = samples.stream()
                                .mapToDouble(MotionSample::yawRateRadS)
                                .average()
                                .orElseThrow()
                        * 40
                - (truthAt(40).yawRad() - truthAt(0).yawRad());
        assertEquals(0.1, Math.abs(Math.toDegrees(errorRad)) / 40, 0.02);
        for (MotionSample sample : samples) {
            double trueMps = truthAt(sample.timeS()).speedMps();
            if (Math.abs(trueMps) > 1) {
                assertEquals(0.01 * Math.abs(trueMps), Math.abs(sample.speedMps() - trueMps), 0.04);
            }
        }
        assertTrue(samples.stream().anyMatch(sample -> sample.speedMps() < -1));
    }

    @ParameterizedTest
    @CsvSource({
        "1, big, m/s, rad/s, signed, right",
        "2, little, mph, deg/s, offset, left",
        "3, little, km/h, rad/s, sign_bit, right",
        "4, big, rpm, deg/s, sign_bit, left",
        "5, mixed, rad/s, deg/s, offset, right",
    })
    void shouldSayTheSameInEveryLayout(
            int seed, String order, String speedUnit, String yawUnit, String yaw, String positive) throws IOException {
        decode(
                "seed = " + seed,
                "duration_s = 30",
                "grid.blocks = 1",
                "receiver.rate_hz = 1",
                "sensors.speed_scale_error = 0",
                "sensors.gyro_bias_deg_s = 0",
                "[bus]",
                "layout = 'shuffled'",
                "byte_order = '" + order + "'",
                "speed_unit = '" + speedUnit + "'",
                "yaw_unit = '" + yawUnit + "'",
                "yaw = '" + yaw + "'",
                "yaw_positive = '" + positive + "'");
        double turnRad = 0;
        double lastS = 0;
        for (MotionSample sample : samples) {
            turnRad += sample.yawRateRadS() * (sample.timeS() - lastS);
            lastS = sample.timeS();
            assertEquals(truthAt(sample.timeS()).speedMps(), sample.speedMps(), 0.25);
            assertEquals(truthAt(sample.timeS()).yawRad() - truthAt(0).yawRad(), turnRad, 0.05);
        }
        assertTrue(samples.stream().anyMatch(sample -> Math.abs(sample.yawRateRadS()) > 0.2));
    }

    @Test
    void shouldHideTheGyrosBiasAndACreepAtRest() throws IOException {
        decode(
                "duration_s = 40",
                "driving.stop_every_s = 0",
                NOISELESS,
                event("gyro_held_at_rest", 0),
                event("creep", 3, "for_s = 20"));
        List<MotionSample> creeping = samples.stream()
                .filter(sample -> Math.abs(truthAt(sample.timeS()).speedMps() - 0.25) < 0.01)
                .toList();
        assertTrue(creeping.size() > 15 * 50);
        assertTrue(creeping.stream().allMatch(sample -> sample.speedMps() == 0 && sample.yawRateRadS() == 0));
        assertTrue(samples.stream().anyMatch(sample -> Math.abs(Math.toDegrees(sample.yawRateRadS()) - 0.9) < 0.05));
    }

    @Test
    void shouldReadZeroBelowTheThreshold() throws IOException {
        decode("duration_s = 5", NOISELESS, "speed_threshold_mps = 1");
        assertTrue(samples.stream().allMatch(sample -> sample.speedMps() == 0 || sample.speedMps() > 0.45));
        assertTrue(samples.stream()
                .anyMatch(s -> s.speedMps() == 0 && truthAt(s.timeS()).speedMps() > 0.8));
    }

    @Test
    void shouldFillTheBusToTheStatedRate() throws IOException {
        decode("duration_s = 2", NOISELESS, "bus_frames_per_s = 8000");
        assertEquals(16_000, frames);
    }
}
