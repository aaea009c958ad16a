package io.posebound.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.config.Configuration;
import io.posebound.config.TomlFile;
import io.posebound.drive.DriveFolder;
import io.posebound.geo.Vec3;
import io.posebound.odometry.Vehicle;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.hipparchus.stat.regression.SimpleRegression;
import org.tomlj.TomlTable;

/** A simulated drive whose signals and installation are hidden from the calibration, and then compared with it. */
final class SimulatedCar {
    static final Progress QUIET = step -> share -> {};

    private static final Vec3 ANTENNA_M = new Vec3(1.8, -0.4, 1.5);
    private static final double DELAY_S = 0.05;

    private final Path drive;
    private final Path truthFile;
    private final TomlTable errors;

    /** A drive with stops and reversing. {@code bus} and {@code sensors} are more keys, with semicolons between. */
    SimulatedCar(Path folder, int seed, String bus, String sensors) throws IOException {
        drive = folder;
        DriveWriter.write(
                TestScenarios.of(
                        "seed = " + seed,
                        "duration_s = 150",
                        "[walls]\nheight_m = 6",
                        "[receiver]\nrate_hz = 2\nsecond_frequency = false",
                        "[driving]\nstop_every_s = 45\nreverse_share = 1",
                        "[sensors]\nspeed_scale_error = 0.02\ngyro_bias_deg_s = 0.5",
                        "antenna_m = [" + ANTENNA_M.x() + ", " + ANTENNA_M.y() + ", " + ANTENNA_M.z() + "]",
                        sensors.replace(';', '\n'),
                        "[bus]\nlayout = 'shuffled'\ndelay_s = " + DELAY_S,
                        bus.replace(';', '\n')),
                drive);
        errors = TomlFile.read(drive.resolve("sensors.toml"));
        Files.move(drive.resolve("vehicle.dbc"), drive.resolve("true.dbc"));
        truthFile = Files.writeString(
                drive.resolve("true.toml"),
                Files.readString(drive.resolve("posebound.toml")).replace("vehicle.dbc", "true.dbc"));
        Files.delete(drive.resolve("posebound.toml"));
        Files.delete(drive.resolve("reference.csv"));
    }

    /** Calibrates, and gives the configuration that was written. */
    Path calibrate(boolean withDbc) throws IOException {
        Path dbc = drive.resolve("found.dbc");
        Calibrator.Result result =
                new Calibrator(drive, null, withDbc ? drive.resolve("true.dbc") : null).run(drive, dbc, QUIET);
        assertEquals(withDbc, result.dbc() == null, result.summary());
        Files.writeString(dbc, Objects.requireNonNullElse(result.dbc(), ""));
        return Files.writeString(drive.resolve("found.toml"), result.configuration());
    }

    /** Every bound holds the truth, and none is much wider than it has to be. */
    void assertHolds(Path file) throws IOException {
        String text = Files.readString(file);
        Configuration found = Configuration.read(file);
        Logs logs = Logs.read(new DriveFolder(drive), null, QUIET);
        Odometry right = Odometry.decode(logs, Configuration.read(truthFile));
        Odometry decoded = Odometry.decode(logs, found);
        SimpleRegression speed = new SimpleRegression(false);
        SimpleRegression turn = new SimpleRegression();
        int open = 0;
        for (int i = 0; i < right.yawRateRadS().size(); i++) {
            double timeS = right.yawRateRadS().timeS(i);
            double trueMps = right.speedMps().at(timeS) / error("speed_scale");
            speed.addData(Math.abs(trueMps), Math.abs(decoded.speedMps().at(timeS)));
            turn.addData(right.yawRateRadS().value(i), decoded.yawRateRadS().at(timeS));
            assertFalse(Math.abs(trueMps) > 0.5 && trueMps * decoded.direction().at(timeS) < 0, text);
            open += Math.abs(trueMps) > 0.5 && decoded.direction().at(timeS) == 0 ? 1 : 0;
        }
        assertTrue(open < 0.02 * right.yawRateRadS().size(), text);
        Vehicle vehicle = found.vehicle();
        assertBound("speed", speed.getSlope() - 1, vehicle.speedScaleError(), 0.025, text);
        double gyroBound =
                found.settings(found.motionSignals().resolution()).odometry().gyroScaleError();
        if (text.contains("track_m")) {
            assertBound("track", turn.getSlope() * error("speed_scale") - 1, gyroBound, 0.15, text);
        } else {
            assertBound("gyro", turn.getSlope() * error("gyro_scale") - 1, gyroBound, 0.06, text);
            double biasRadS = turn.predict(Math.toRadians(error("gyro_bias_deg_s")));
            assertBound("bias", biasRadS, vehicle.gyroBiasRadS(), Math.toRadians(0.4), text);
        }
        assertBound(
                "forward",
                vehicle.antennaM().x() - ANTENNA_M.x(),
                vehicle.antennaErrorM().x(),
                1.5,
                text);
        assertBound(
                "left",
                vehicle.antennaM().y() - ANTENNA_M.y(),
                vehicle.antennaErrorM().y(),
                0.7,
                text);
        assertBound("delay", DELAY_S, found.latency().adapterS(), 0.1, text);
    }

    private double error(String key) {
        return Objects.requireNonNull(errors.getDouble(key));
    }

    private static void assertBound(String what, double error, double bound, double slack, String text) {
        assertTrue(
                Math.abs(error) <= bound && bound <= Math.abs(error) + slack,
                what + ": error " + error + ", bound " + bound + "\n" + text);
    }
}
