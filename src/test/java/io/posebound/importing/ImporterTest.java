package io.posebound.importing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.cli.Main;
import io.posebound.config.Configuration;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImporterTest {
    private static final long HOUR_NANOS = TimeUnit.HOURS.toNanos(1);

    @TempDir
    private static Path drive;

    private static List<LoggedFrame> frames = List.of();

    private final StringWriter said = new StringWriter();

    @TempDir
    private Path folder;

    @BeforeAll
    static void simulate() throws IOException {
        DriveWriter.write(
                TestScenarios.of("duration_s = 45", "[receiver]\nrate_hz = 2", "[driving]\nstop_every_s = 20"), drive);
        frames = framesOf(drive.resolve("can.log"));
    }

    private static List<LoggedFrame> framesOf(Path file) {
        List<LoggedFrame> read = new ArrayList<>();
        new CanLog(file).read(read::add);
        return read;
    }

    private int run(Path can, String... more) {
        Stream<String> fixed = Stream.of(
                "import",
                "--can",
                can.toString(),
                "--out",
                folder.resolve("out").toString(),
                "--gnss");
        return Main.commandLine()
                .setOut(new PrintWriter(said, true))
                .setErr(new PrintWriter(said, true))
                .execute(Stream.concat(fixed, Stream.of(more)).toArray(String[]::new));
    }

    private int run(String canText, String... options) throws IOException {
        return run(
                Files.writeString(folder.resolve("log"), canText),
                Stream.concat(Stream.of(drive.resolve("gnss.sbf").toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private void assertPlaced(double withinS) {
        List<LoggedFrame> read = framesOf(folder.resolve("out/can.log"));
        assertEquals(
                frames.stream().map(LoggedFrame::frame).toList(),
                read.stream().map(LoggedFrame::frame).toList());
        assertEquals(0, (read.get(0).nanos() - frames.get(0).nanos()) / 1e9, withinS, said::toString);
    }

    private void assertRefused(int status, String words) {
        assertEquals(2, status, said::toString);
        assertTrue(said.toString().contains(words), said::toString);
        assertFalse(Files.exists(folder.resolve("out")));
    }

    private static List<LoggedFrame> relative() {
        return LogTexts.later(frames, -frames.get(0).nanos());
    }

    @Test
    void shouldFindTheTimeZoneOfAPackedAscFile() throws IOException {
        Instant start = Instant.EPOCH.plusNanos(frames.get(0).nanos() + 11 * HOUR_NANOS / 2);
        String date = DateTimeFormatter.ofPattern("'date' EEE MMM d HH:mm:ss.SSSSSS yyyy", Locale.US)
                .format(start.atOffset(ZoneOffset.UTC));
        Path file = folder.resolve("can.asc.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(LogTexts.asc(relative(), date, false, false, false).getBytes(StandardCharsets.UTF_8));
        }

        assertEquals(0, run(file, drive.resolve("gnss.sbf").toString()), said::toString);
        assertPlaced(0);
        assertTrue(said.toString().contains("UTC+05:30"), said::toString);
    }

    @Test
    void shouldPlaceRelativeStampsAndCopyTheConfiguration() throws IOException {
        assertEquals(
                0,
                run(
                        LogTexts.csv(relative()),
                        "--config",
                        drive.resolve("posebound.toml").toString()),
                said::toString);

        assertPlaced(0.04);
        Configuration copy = Configuration.read(folder.resolve("out/posebound.toml"));
        assertEquals(
                -1,
                Files.mismatch(
                        drive.resolve("vehicle.dbc"),
                        Objects.requireNonNull(copy.can().dbc())));
        assertEquals(
                -1,
                Files.mismatch(
                        drive.resolve("map.geojson"), copy.map().orElseThrow().file()));
    }

    @Test
    void shouldMendAClockThatIsAhead() throws IOException {
        assertEquals(0, run(LogTexts.csv(LogTexts.later(frames, 700_000_000))), said::toString);
        assertPlaced(0.04);
    }

    @Test
    void shouldJoinSbfFilesInTheirOrderAndTakeAGivenOffset() throws IOException {
        byte[] sbf = Files.readAllBytes(drive.resolve("gnss.sbf"));
        Path early = Files.write(folder.resolve("b.sbf"), Arrays.copyOf(sbf, sbf.length / 2));
        Path late = Files.write(folder.resolve("a.sbf"), Arrays.copyOfRange(sbf, sbf.length / 2, sbf.length));
        Path can = Files.writeString(folder.resolve("log"), LogTexts.csv(relative()));

        assertEquals(
                0,
                run(
                        can,
                        late.toString(),
                        early.toString(),
                        "--offset",
                        BigDecimal.valueOf(frames.get(0).nanos(), 9).toString()),
                said::toString);
        assertPlaced(0);
        assertArrayEquals(sbf, Files.readAllBytes(folder.resolve("out/gnss.sbf")));
        assertEquals(2, run(can, early.toString()));
        assertArrayEquals(sbf, Files.readAllBytes(folder.resolve("out/gnss.sbf")));
    }

    @Test
    void shouldRefuseWhatItCannotPlace() throws IOException {
        assertRefused(run(LogTexts.csv(LogTexts.randomFrames(new Random(1), 500))), "--offset");
        assertRefused(run(LogTexts.csv(relative()), "--offset", "5"), "no time in common");
        assertRefused(run(LogTexts.csv(relative()).repeat(2)), "the stamps go back");
    }

    @Test
    void shouldNameWhatAWrongFileIs() throws IOException {
        assertRefused(run("LOGG and more"), "Vector BLF");
        assertRefused(run("  can0  1A0   [1]  07\n"), "no known CAN log with time stamps");
        assertRefused(run(LogTexts.ASC_DATE + "\n0.1 1 Wheels Rx d 1 00\n"), "line 2");
        assertRefused(run(drive.resolve("can.log"), drive.resolve("vehicle.dbc").toString()), "neither SBF nor RINEX");
    }
}
