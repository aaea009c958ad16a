package io.posebound.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Settings;
import io.posebound.geo.Geodetic;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.ErrorModel;
import io.posebound.host.Endpoint;
import io.posebound.input.InputException;
import io.posebound.map.MapSource;
import io.posebound.odometry.OdometryErrors;
import io.posebound.odometry.Resolution;
import io.posebound.odometry.can.SignalChoice;
import io.posebound.odometry.can.SignalChoice.Reverse;
import io.posebound.odometry.can.SlcanSettings;
import io.posebound.output.Address;
import io.posebound.output.Format;
import io.posebound.output.OutputSpec;
import io.posebound.pipeline.Latency;
import io.posebound.pipeline.Pace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
    private static final Resolution STEPS = new Resolution(0.01, 0.001);
    private static final String FULL = """
            [map]
            file = "maps/city.obj"
            vertical_error_m = 1
            height_reference = "sea_level"
            origin = [52.5, 13, 40.5]
            [vehicle]
            antenna_m = [1, -0.5, 2]
            gyro_bias_deg_s = 0.2
            side_slip_deg = 3
            [can]
            port = "/dev/serial/by-id/a"
            dialect = "canable"
            bitrate = 750_000
            bus = "can1"
            dbc = "car.dbc"
            speed = "A.B"
            speed_unit = "mph"
            yaw_rate = "C.D"
            yaw_rate_positive = "right"
            reverse = { signal = "E.F", values = [1, -1] }
            [gnss]
            latency_s = 0.2
            constellations = ["gps", "galileo"]
            error_model = "gaussian"
            sigma_m = 2
            [estimator]
            risk = 1e-5
            workers = 3
            faults = 0
            [[output]]
            format = "nmea"
            [[output]]
            address = "127.0.0.2:6000"
            interface = "lo"
            rate_hz = "odometry"
            [state]
            folder = "state"
            [recorder]
            folder = "drives"
            quota_mb = 5
            """;

    @TempDir
    Path folder;

    @Test
    void shouldReadEachTable() throws IOException {
        Configuration read = read(FULL);
        assertEquals(
                Optional.of(new MapSource(
                        folder.resolve("maps/city.obj"),
                        null,
                        1.0,
                        null,
                        MapSource.HeightReference.SEA_LEVEL,
                        null,
                        new Geodetic(52.5, 13, 40.5),
                        null,
                        0)),
                read.map());
        assertEquals(new Endpoint.Serial(Path.of("/dev/serial/by-id/a")), read.canPort());
        assertEquals(
                new SlcanSettings(SlcanSettings.Dialect.CANABLE, 750_000, true),
                read.can().adapter());
        assertEquals(
                new SignalChoice(
                        new SignalChoice.Speed(List.of("A.B"), "mph", null),
                        new SignalChoice.YawRate.Gyro("C.D", null, true, null),
                        new Reverse.Gear("E.F", List.of(1.0, -1.0), List.of()),
                        SignalChoice.Checks.NONE),
                read.can().signals());
        assertEquals(
                Set.of(Constellation.GPS, Constellation.GALILEO), read.gnss().constellations());
        assertEquals(new Latency(0.2, Latency.DEFAULT.adapterS()), read.latency());
        assertEquals(
                List.of(
                        OutputSpec.of(Format.NMEA, Address.DEFAULT),
                        new OutputSpec(Format.JSON, new Address("127.0.0.2", 6000), "lo", OutputSpec.EACH_SAMPLE, 1)),
                read.outputs());
        assertEquals(Pace.EACH_SAMPLE, read.pace().poseRateHz());
        assertEquals(3, read.pace().workers());
        assertEquals(Optional.of(folder.resolve("state")), read.stateFolder());
        assertEquals(Optional.of(new RecorderSection(folder.resolve("drives"), 5_000_000, 1800)), read.recorder());
    }

    @Test
    void shouldGiveTheEstimatorsSettingsInSiUnits() throws IOException {
        Settings settings = read(FULL).settings(STEPS);
        assertEquals(new Vec3(1, -0.5, 2), settings.vehicle().antennaM());
        assertEquals(Math.toRadians(0.2), settings.vehicle().gyroBiasRadS());
        assertEquals(Math.toRadians(3), settings.odometry().sideSlipRad());
        assertEquals(STEPS, settings.odometry().resolution());
        assertEquals(new ErrorModel.Gaussian(35, 2), settings.errorModel());
        assertEquals(1e-5, settings.risk());
        assertEquals(0, settings.paper().faults());
    }

    @Test
    void shouldNeedNothingUntilACommandAsksForIt() throws IOException {
        Configuration empty = read("");
        assertEquals(Configuration.defaults().settings(STEPS), empty.settings(STEPS));
        assertEquals(OdometryErrors.ofCar(STEPS), empty.settings(STEPS).odometry());
        assertEquals(Optional.empty(), empty.map());
        assertEquals(List.of(OutputSpec.DEFAULT), empty.outputs());
        assertRefused("there is no [can] table", empty::motionSignals);
        assertRefused("[gnss] lacks the key port", empty::gnssPort);
    }

    @Test
    void shouldAcceptAnotherLetterCaseAndWindowsText() throws IOException {
        String text = "[gnss]\r\nerror_model = \"gaussian\" # 1°\r\n".toUpperCase(Locale.ROOT);
        Path file = Files.writeString(folder.resolve("a.toml"), text, StandardCharsets.UTF_16);
        assertEquals(ErrorModel.Gaussian.PAPER, Configuration.read(file).gnss().errorModel());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            antenna_m | antena_m | line 7: unknown key "antena_m" in [vehicle]. The nearest known name is antenna_m
            [vehicle] | [vehicel] | line 6: unknown table "vehicel". The nearest known name is vehicle
            sigma_m = 2 | risk = 0.1 | line 25: unknown key "risk" in [gnss]. It belongs under [estimator]
            values | value | line 20: unknown key "value" in [can] reverse. The nearest known name is values
            interface | iface | line 34: unknown key "iface" in [[output]]
            sigma_m = 2 | LATENCY_S = 1 | is given twice
            dbc = "car.dbc" | `` | line 10: [can] lacks the key dbc. Add it, such as dbc = "vehicle.dbc"
            1e-5 | 0 | line 27: [estimator] risk cannot be 0. Give a number from
            1e-5 | nan | risk cannot be NaN
            1e-5 | "0.1" | without quotes
            1e-5 | 0,1 | Write numbers with a decimal point
            workers = 3 | workers = 1.5 | Give a whole number from 1 to
            faults = 0 | faults = 10 | from 0 to 9
            [1, -0.5, 2] | [1, 2] | Give three numbers
            [1, -0.5, 2] | [110, 0, 170] | antenna_m cannot be 110
            "canable" | "auto" | need a dialect
            "gaussian" | "gauss" | Give one of "urban", "gaussian"
            "gaussian" | gaussian | line 24: "error_model = gaussian" is not valid TOML
            "gaussian" | “gaussian” | plain quotes
            maps/city | maps\\city | forward slashes
            "A.B" | "B" | "MESSAGE.SIGNAL"
            "A.B" | [] | at least one value
            "mph" | "yd/s" | Give m/s, km/h or mph
            :6000 | :70000 | line 33: [[output]] address is wrong
            "odometry" | "fast" | or "odometry"
            [state] | [[state]] | Start it with the line [state]
            latency_s = 0.2 | port = "/dev/serial/by-id/a" | is also the receiver's port
            """)
    void shouldNameTheLineAndTheRemedy(String right, String wrong, String message) {
        assertRefused(message, () -> read(FULL.replace(right, wrong)).motionSignals());
    }

    @Test
    void shouldRefuseWhatIsOverALimitBeforeParsingIt() {
        assertRefused("16 levels of nesting", () -> read("a = " + "[\n".repeat(5_000)));
        assertRefused("4096 characters a line", () -> read("a.".repeat(100_000) + "a = 1"));
        assertRefused("10000 lines", () -> read("#\n".repeat(10_001)));
        assertRefused("unknown table", () -> read("a.".repeat(2_000) + "a = 1"));
    }

    @Test
    void shouldTellTheUrbanModelOfAWeakAntenna() throws IOException {
        String urban = FULL.replace("gaussian", "urban").replace("sigma_m = 2", "cn0_offset_db = 6");

        assertEquals(new ErrorModel.Urban(1.5, 6), read(urban).gnss().errorModel());
    }

    @Test
    void shouldWarnOfWhatIsProbablyNotMeant() throws IOException {
        assertEquals(List.of(), read(FULL).warnings());
        List<String> warnings = read(FULL.replace("sigma_m", "bias_m").replace("antenna_m", "#"))
                .warnings();
        assertTrue(warnings.get(0).contains("bias_m has no effect"));
        assertTrue(warnings.get(1).contains("antenna_m is not set"));
    }

    @Test
    void shouldWriteACopyThatMeansTheSameInAnotherFolder() throws IOException {
        Configuration original = read(FULL);
        String text = original.relocated("l'été \"1\".obj", "a\\b.dbc");
        assertTrue(text.contains("file = \"l'"), text);
        Configuration copy = read(original.relocated("map \"1\".obj", "a\\b.dbc"));
        assertEquals(folder.resolve("map \"1\".obj"), copy.map().orElseThrow().file());
        assertEquals(folder.resolve("a\\b.dbc"), copy.can().dbc());
        assertEquals(
                original.map().orElseThrow().origin(), copy.map().orElseThrow().origin());
        assertEquals(original.settings(STEPS), copy.settings(STEPS));
        assertEquals(original.can().signals(), copy.can().signals());
        assertEquals(original.outputs(), copy.outputs());
        assertFalse(text.contains("folder") || text.contains("can1"), text);
    }

    @Property(seed = "8")
    void shouldReadOrRefuseAFileWithAnyDamage(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        char[] text = FULL.toCharArray();
        for (int i = random.nextInt(3); i >= 0; i--) {
            text[random.nextInt(text.length)] = text[random.nextInt(text.length)];
        }
        Path file = Files.writeString(Files.createTempFile("posebound", ".toml"), new String(text));
        try {
            assertFalse(Configuration.read(file).outputs().isEmpty());
        } catch (InputException e) {
            assertTrue(e.getMessage().startsWith(file + ", line "), e.getMessage());
        } finally {
            Files.delete(file);
        }
    }

    private static void assertRefused(String cause, Executable reading) {
        String message = assertThrows(InputException.class, reading).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private Configuration read(String text) throws IOException {
        return Configuration.read(Files.writeString(folder.resolve("posebound.toml"), text));
    }

    @Test
    void shouldBoundAYawRateFromTheWheelsMoreWidelyThanAGyro() throws IOException {
        Settings settings = read("""
                [vehicle]
                antenna_error_m = 0.2
                cornering_slip_deg = 1
                gyro_wander_deg_s = 0.1
                speed_scale_wander = 0.01
                [can]
                speed = "W.L"
                yaw_rate = { left = "W.L", right = "W.R", track_m = 2, ratio_error = 0.004 }
                """).settings(STEPS);
        OdometryErrors errors = settings.odometry();
        assertEquals(new Vec3(0.2, 0.2, 0.2), settings.vehicle().antennaErrorM());
        assertEquals(
                List.of(0.002, 0.1, Math.toRadians(1), Math.toRadians(0.1), 0.01),
                List.of(
                        errors.yawPerMetreRad(),
                        errors.gyroScaleError(),
                        errors.corneringSlipRad(),
                        errors.biasWanderRadS(),
                        errors.scaleWander()));
        assertEquals(0.05 / Math.sqrt(2), errors.gyroNoiseRadS(), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "/dev/ttyACM0, USB1, false",
        "/dev/serial/by-id/usb-Septentrio-if02, USB1, false",
        "/dev/gnss, COM2, true",
        "/dev/ttyAMA0, USB1, true",
        "/dev/serial/by-id/usb-FTDI-if00-port0, USB1, true"
    })
    void shouldTellAUartByItsNamesAndWarnOfASlowOne(String port, String connection, boolean uart) throws IOException {
        Configuration read = read("[gnss]\nport = '" + port + "'\nconnection = '" + connection + "'");
        assertEquals(uart, read.intake().uart());
        assertEquals(uart, read.warnings().toString().contains("87 ms"));
    }

    @Test
    void shouldTellInterfacesAndServersFromSerialPorts() throws IOException {
        Configuration read = read("can.port = 'can0'\ngnss.port = 'tcp://127.0.0.1:28784'");
        assertEquals(new Endpoint.CanInterface("can0"), read.canPort());
        assertEquals(new Endpoint.Tcp("127.0.0.1", 28_784), read.gnssPort());
        assertTrue(read.can().warning().orElseThrow().contains("listen-only on"));
        assertEquals(
                new Endpoint.CanInterface("chassis"),
                read("can.port = 'socketcan://chassis'").canPort());
        Path link = Files.createSymbolicLink(folder.resolve("can0"), folder.resolve("adapter"));
        assertEquals(new Endpoint.Serial(link), read("can.port = 'can0'").canPort());
        for (String wrong : List.of("tcp://127.0.0.1", "tcp://127.0.0.1:70000", "udp://127.0.0.1:1", "127.0.0.1:1")) {
            assertRefused("tcp://HOST:PORT", () -> read("gnss.port = '" + wrong + "'"));
        }
    }
}
