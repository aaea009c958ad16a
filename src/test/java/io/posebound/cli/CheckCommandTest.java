package io.posebound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
    private static final Path EXAMPLE = Path.of("config", "posebound.toml");
    private static final String MAP = """
            {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {}, "geometry":
              {"type": "Polygon", "coordinates":
                [[[0, 0, 5], [0.001, 0, 5], [0.001, 0.0001, 5], [0, 0.0001, 5], [0, 0, 5]]]}}]}
            """;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void shouldSayWhatItUnderstoodOfTheExample() {
        assertEquals(0, check(EXAMPLE), err::toString);
        assertSays(
                out,
                "antenna 1.1 m forward, 0 m left, 1.7 m up",
                "speed WHEELS.REAR_LEFT (id 120) in steps of 0.01 km/h",
                "yaw rate INERTIAL.YAW_RATE (id 130) in steps of 0.01 deg/s, positive to the left",
                "reverse when GEARBOX.GEAR (id 230) is 1 \"R\"",
                "silence on the bus is not assured",
                "Flash other firmware",
                "json to 127.0.0.1:5005, 20 Hz",
                "YOUR-SLCAN-ADAPTER is absent now",
                "is valid");
    }

    @Test
    void shouldDescribeTheMapOfAConfigurationWithoutCan() throws IOException {
        Files.writeString(folder.resolve("map.geojson"), MAP);
        assertEquals(0, check(Files.writeString(folder.resolve("a.toml"), "map.file = 'map.geojson'")), err::toString);
        assertSays(out, "GeoJSON", "facets over 111 by 11 m", "only `fix`");
    }

    @ParameterizedTest
    @CsvSource({
        "antenna_m, antenna, 'a.toml, line'",
        "REAR_LEFT, REAR_LFT, WHEELS.REAR_LEFT",
        "vehicle.dbc, car.dbc, 'car.dbc: no such file'",
        "'# file =', 'file =', 'map.geojson: no such file'"
    })
    void shouldExitWithTwoAndOneLineForABadFile(String right, String wrong, String cause) throws IOException {
        Files.copy(EXAMPLE.resolveSibling("vehicle.dbc"), folder.resolve("vehicle.dbc"));
        String text = Files.readString(EXAMPLE).replace(right, wrong);
        assertEquals(2, check(Files.writeString(folder.resolve("a.toml"), text)));
        assertSays(err, cause);
        assertEquals(1, err.toString().lines().count());
        assertEquals("", out.toString());
    }

    private static void assertSays(StringWriter stream, String... parts) {
        for (String part : parts) {
            assertTrue(stream.toString().contains(part), () -> part + " is not in\n" + stream);
        }
    }

    private int check(Path file) {
        return Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute("check", "--config", file.toString());
    }
}
