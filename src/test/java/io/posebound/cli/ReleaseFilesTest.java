package io.posebound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.config.Configuration;
import io.posebound.device.StateFolder;
import io.posebound.estimation.Domain;
import io.posebound.geo.Geodetic;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.host.ErrorLog;
import io.posebound.host.ManualClock;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.Vehicle;
import io.posebound.pipeline.HealthRecord;
import io.posebound.pipeline.PoseRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as release 786bd22 wrote or shipped them: a simulated drive's recording and state, and the example. */
class ReleaseFilesTest {
    private static final Path FILES = Path.of("src", "test", "resources", "release-786bd22");

    /** Where the simulator had the vehicle at second 300,011.95 of the week. */
    private static final Geodetic TRUTH = new Geodetic(47.200607591, 9.499728186, 450);

    @TempDir
    Path folder;

    @Test
    void shouldReadTheExampleWithAndWithoutItsOptionalKeys() throws IOException {
        Files.copy(FILES.resolve("vehicle.dbc"), folder.resolve("vehicle.dbc"));
        String example = Files.readString(FILES.resolve("example.toml"));
        for (String text : List.of(example, example.replaceAll("(?m)^# (\\w+ = )", "$1"))) {
            Configuration read = Configuration.read(Files.writeString(folder.resolve("a.toml"), text));
            assertEquals(List.of(), read.motionSignals().warnings());
            assertEquals("/dev/serial/by-id/YOUR-SLCAN-ADAPTER", read.canPort().toString());
        }
    }

    @Test
    void shouldReplayTheRecordingToADomainThatHoldsTheTruth() {
        List<PoseRecord> records = new ArrayList<>();
        HealthRecord health = new DriveReplay(FILES.resolve("recording"), null, null, null).run(records::add);
        assertEquals(600, health.counters().get("can_frames"));
        PoseRecord last = records.get(records.size() - 1);
        Domain domain = last.pose().domain();
        assertEquals(300_011.95, last.time().towS(), 0.06);
        assertTrue(domain.point().toEcef().minus(TRUTH.toEcef()).norm() < domain.radiusM());
    }

    @Test
    void shouldLoadTheStateFiles() throws IOException {
        for (String name : List.of("navigation.bin", "calibration.bin")) {
            Files.copy(FILES.resolve("state").resolve(name), folder.resolve(name));
        }
        List<String> problems = new ArrayList<>();
        StateFolder state = new StateFolder(folder, new ManualClock(), new ErrorLog(problems::add));
        List<GnssMessage> messages = new ArrayList<>();
        byte[] blocks = state.loadNavigation();
        new SbfDecoder(messages::add).feed(blocks, 0, blocks.length);
        assertTrue(messages.stream().filter(Ephemeris.class::isInstance).count() >= 7);
        Vehicle vehicle = Configuration.defaults().vehicle();
        assertNotEquals(Calibration.stated(vehicle), state.loadCalibration(vehicle));
        assertEquals(List.of(), problems);
    }
}
