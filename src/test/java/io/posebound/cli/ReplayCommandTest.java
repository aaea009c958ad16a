package io.posebound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.output.PoseJson;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
    private final StringWriter err = new StringWriter();

    @TempDir
    private Path drive;

    private Path out;

    @BeforeEach
    void simulate(@TempDir Path elsewhere) throws IOException {
        DriveWriter.write(TestScenarios.of("duration_s = 4", "[grid]", "blocks = 2"), drive);
        out = elsewhere.resolve("poses.jsonl");
    }

    private int replay(String... more) {
        Stream<String> fixed = Stream.of("replay", drive.toString(), "--out", out.toString());
        return Main.commandLine()
                .setErr(new PrintWriter(err, true))
                .execute(Stream.concat(fixed, Stream.of(more)).toArray(String[]::new));
    }

    private void assertRefused(String words, String... more) {
        assertEquals(2, replay(more));
        assertTrue(err.toString().contains(words) && !err.toString().contains("\tat "), err.toString());
    }

    @Test
    void shouldGiveTheSameBytesForAnyWorkersAndAPrefixForACutDrive() throws IOException {
        Files.writeString(drive.resolve("reference.csv"), "never read");
        assertEquals(0, replay("--workers", "1"), err.toString());
        List<String> whole = Files.readAllLines(out);
        assertNotNull(PoseJson.read(whole.get(whole.size() - 1)).pose().domain());

        List<String> frames = Files.readAllLines(drive.resolve("can.log"));
        Files.write(drive.resolve("can.log"), frames.subList(0, frames.size() * 3 / 4));
        assertEquals(0, replay("--workers", "3"));
        assertEquals(whole.subList(0, 58), Files.readAllLines(out).subList(0, 58));
    }

    @Test
    void shouldCountSkippedBytesAndSayWhyThereIsNoDomain() throws IOException {
        byte[] sbf = Files.readAllBytes(drive.resolve("gnss.sbf"));
        Files.writeString(drive.resolve("gnss.sbf"), "noise");
        Files.write(drive.resolve("gnss.sbf"), sbf, StandardOpenOption.APPEND);
        Files.writeString(drive.resolve("can.log"), "");
        assertEquals(0, replay());
        assertTrue(
                err.toString().contains("5 SBF bytes skipped") && err.toString().contains("no CAN frame"),
                err.toString());
    }

    @Test
    void shouldLeaveAnEarlierResultAloneWhenAnInputTurnsOutBad() throws IOException {
        Files.writeString(out, "earlier");
        Files.writeString(
                drive.resolve("can.log"),
                Files.readString(drive.resolve("can.log")).replace("(17", "(16"));
        assertRefused("no time in common");
        assertEquals("earlier", Files.readString(out));
        assertEquals(1, out.getParent().toFile().list().length);
    }

    @Test
    void shouldRefuseToWriteOverTheDriveOrIntoNowhere() {
        out = drive.resolve("can.log");
        assertRefused("one of the input files");
        out = drive.resolve("missing/poses.jsonl");
        assertRefused("its folder does not exist");
    }

    @Test
    void shouldNameWhatIsWrongWithTheDrive() throws IOException {
        assertRefused("--workers is 0", "--workers", "0");
        Files.writeString(drive.resolve("gnss.sbf"), "$GPGGA,no SBF here");
        Files.writeString(drive.resolve("can.log"), "");
        assertRefused("no SBF block");
        Files.delete(drive.resolve("gnss.sbf"));
        assertRefused("no gnss.sbf in this folder");
    }
}
