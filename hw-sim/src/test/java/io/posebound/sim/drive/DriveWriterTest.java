package io.posebound.sim.drive;

import static io.posebound.sim.TestScenarios.event;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.SharedData;
import io.posebound.config.Configuration;
import io.posebound.evaluation.Reference;
import io.posebound.evaluation.Truth;
import io.posebound.geo.Vec3;
import io.posebound.input.InputException;
import io.posebound.map.RoadMap;
import io.posebound.map.read.MapReader;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriveWriterTest {
    private static final String SMALL = "grid.blocks = 2\nreceiver.rate_hz = 1\nsensors.rate_hz = 10";

    @TempDir
    Path folder;

    private Path write(String name, String... lines) throws IOException {
        DriveWriter.write(TestScenarios.of(lines), folder.resolve(name));
        return folder.resolve(name);
    }

    /** The seconds of the drive at which the reference is not on the drive's map, within its vertical error. */
    private static List<Integer> secondsOffTheMap(Path drive) throws IOException {
        Scenario scenario = Scenarios.read(drive.resolve(DriveWriter.SCENARIO_FILE));
        RoadMap map = MapReader.read(
                Configuration.read(drive.resolve("posebound.toml")).map().orElseThrow());
        Reference reference = Reference.read(drive.resolve("reference.csv"), note -> {});
        List<Integer> off = new ArrayList<>();
        for (int second = 0; second < scenario.durationS(); second++) {
            Truth truth = reference.at(Truth.secondsOf(scenario.start()) + second);
            Vec3 at = map.frame().fromGeodetic(truth.position());
            int facet = map.facetAt(at.x(), at.y(), at.z());
            if (facet == RoadMap.NO_FACET
                    || Math.abs(map.upAt(facet, at.x(), at.y()) - at.z()) > map.verticalErrorM(facet)) {
                off.add(second);
            }
        }
        return off;
    }

    @Test
    void shouldMakeTheSameBytesFromTheCopyOfItsScenario() throws IOException {
        Path first = write("first", "duration_s = 10", SMALL);
        Path again = folder.resolve("again");
        DriveWriter.write(Scenarios.read(first.resolve(DriveWriter.SCENARIO_FILE)), again);
        Path other = write("other", "duration_s = 10", "seed = 2", SMALL);
        for (String name : List.of("gnss.sbf", "can.log", "map.geojson", "reference.csv")) {
            assertEquals(-1, Files.mismatch(first.resolve(name), again.resolve(name)), name);
            assertNotEquals(-1, Files.mismatch(first.resolve(name), other.resolve(name)), name);
        }
    }

    @Test
    void shouldNotOverwriteARecordedDrive() throws IOException {
        Path log =
                Files.writeString(Files.createDirectory(folder.resolve("real")).resolve("can.log"), "precious");
        assertThrows(InputException.class, () -> write("real", "duration_s = 1"));
        assertEquals("precious", Files.readString(log));
    }

    @Test
    void shouldLeaveTheMapOnlyWhereAStreetIsMissing() throws IOException {
        assertEquals(List.of(), secondsOffTheMap(write("whole", "duration_s = 60", "grid.slope = 0.2", SMALL)));
        List<Integer> off = secondsOffTheMap(write("gap", "duration_s = 60", SMALL, event("missing_street", 30)));
        assertTrue(off.size() > 5 && off.size() < 40 && off.stream().anyMatch(s -> s >= 30 && s < 40), off.toString());
    }

    @Test
    void shouldPutTheMapAtTheWrongHeight() throws IOException {
        assertEquals(
                5,
                secondsOffTheMap(write("low", "duration_s = 5", SMALL, event("wrong_height", 0)))
                        .size());
    }

    @Test
    void shouldDriveOnALoadedMap() throws IOException {
        Path map = write("grid", "duration_s = 1", SMALL).resolve("map.geojson");
        assertEquals(List.of(), secondsOffTheMap(write("route", "duration_s = 40", "map.file = '" + map + "'", SMALL)));
    }

    @Test
    void shouldDriveOnARealLaneMap() throws IOException {
        Path map = SharedData.path("data/maps/lanelet2-karlsruhe.osm").toAbsolutePath();
        Path drive = write("lanes", "duration_s = 40", "map = { file = '" + map + "', ground_height_m = 160 }", SMALL);
        assertEquals(List.of(), secondsOffTheMap(drive));
    }
}
