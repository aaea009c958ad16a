package io.posebound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.SharedData;
import io.posebound.config.Configuration;
import io.posebound.geo.Vec3;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateCommandTest {
    @TempDir
    private static Path original;

    private final StringWriter said = new StringWriter();

    @TempDir
    private Path drive;

    @TempDir
    private Path home;

    @BeforeAll
    static void simulate() throws IOException {
        DriveWriter.write(
                TestScenarios.of(
                        "duration_s = 70",
                        "[receiver]\nrate_hz = 2",
                        "[driving]\nstop_every_s = 30",
                        "[bus]\nyaw_positive = 'right'"),
                original);
    }

    private void copy(Path from, String... names) throws IOException {
        for (String name : names) {
            Files.copy(from.resolve(name), drive.resolve(name));
        }
    }

    private int calibrate() {
        return Main.commandLine()
                .setOut(new PrintWriter(said, true))
                .setErr(new PrintWriter(said, true))
                .execute(
                        "calibrate",
                        drive.toString(),
                        "--out",
                        home.resolve("car.toml").toString());
    }

    private void assertSaid(String words) {
        assertTrue(said.toString().replaceAll("\\s+", " ").contains(words), said::toString);
    }

    @Test
    void shouldKeepWhatIsGivenAndSayWhereTheDriveContradictsIt() throws IOException {
        copy(original, "gnss.sbf", "can.log", "vehicle.dbc", "map.geojson");
        Files.writeString(drive.resolve("posebound.toml"), """
                [map]
                file = "map.geojson"
                [Vehicle]
                antenna_m = [-4, 0, 2]
                [can]
                dbc = "vehicle.dbc"
                bitrate = 250000
                speed = ["REAR_AXLE.LEFT", "REAR_AXLE.RIGHT"]
                [[output]]
                format = "nmea"
                """);

        assertEquals(0, calibrate(), said::toString);

        Configuration written = Configuration.read(home.resolve("car.toml"));
        assertEquals(new Vec3(-4, 0, 2), written.vehicle().antennaM());
        assertEquals(250_000, written.can().adapter().bitrate());
        assertEquals(drive.resolve("map.geojson"), written.map().orElseThrow().file());
        assertEquals(Configuration.read(drive.resolve("posebound.toml")).outputs(), written.outputs());
        assertSaid("yaw_rate = \"CHASSIS.YAW_RATE\"");
        assertSaid("yaw_rate_positive = \"right\"");
        assertSaid("WRONG: the given antenna_m");
        assertTrue(Files.readString(home.resolve("car.svg")).contains("CHASSIS.YAW_RATE"));
    }

    @Test
    void shouldSeeThroughALateClockAndSpareTheUsersFiles() throws IOException {
        copy(original, "gnss.sbf");
        Files.write(
                drive.resolve("can.log"),
                Files.readAllLines(original.resolve("can.log")).stream()
                        .map(line -> "(" + (Long.parseLong(line.substring(1, 11)) + 7) + line.substring(11))
                        .toList());
        Files.writeString(home.resolve("car.dbc"), "mine");

        assertEquals(0, calibrate(), said::toString);

        assertSaid("s ahead of the receiver's time");
        assertEquals("mine", Files.readString(home.resolve("car.dbc")));
        assertEquals(
                home.resolve("car-2.dbc"),
                Configuration.read(home.resolve("car.toml")).can().dbc());
    }

    @Test
    void shouldWriteNothingForABusWithoutASpeed() throws IOException {
        copy(original, "gnss.sbf");
        Files.write(
                drive.resolve("can.log"),
                Files.readAllLines(original.resolve("can.log")).stream()
                        .filter(line -> !line.contains(" 1F0#"))
                        .toList());

        assertEquals(2, calibrate());

        assertSaid("no signal follows the satellites' speed");
        assertEquals(0, home.toFile().list().length);
    }

    @Test
    void shouldFindTheSignalsOfARealBusOnAStraightRoad() throws IOException {
        copy(SharedData.path("data/drives/rav4"), "gnss.sbf", "can.log");

        assertEquals(0, calibrate(), said::toString);

        String dbc = Files.readString(home.resolve("car.dbc"));
        assertTrue(dbc.contains("BO_ 36 ID_024: 8 Vector__XXX\n SG_ YAW_RATE : 1|10@0+ (0.2"), dbc);
        assertSaid("speed = [\"ID_0AA.");
        assertSaid("The antenna's place did not show");
        assertSaid("The drive has no stop");
        assertFalse(
                said.toString().contains("yaw_rate_positive") || said.toString().contains("reverse ="));
    }
}
