package io.posebound.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.config.Configuration;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands, as a user gives them. */
class HwSimIT {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(Object... arguments) {
        return HwSim.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    }

    private Path scenario(int durationS) throws IOException {
        return Files.writeString(folder.resolve("short.toml"), "duration_s = " + durationS + "\ngrid.blocks = 2\n");
    }

    @Test
    void shouldRunTheDemoToAReportAndLeaveNoProcess() throws IOException {
        List<ProcessHandle> before = ProcessHandle.current().children().toList();
        assertEquals(0, run("demo", scenario(20), "--dir", folder.resolve("demo")), err::toString);
        assertTrue(out.toString().matches("(?s).*satellites\n.*\nMisses +0\n.*"), out.toString());
        assertFalse(err.toString().contains("Warning"), err.toString());
        assertTrue(Files.readString(folder.resolve("demo/report.html")).contains("</html>"));
        assertTrue(ProcessHandle.current().children().allMatch(before::contains));
    }

    @Test
    void shouldPlayWithAConfigurationThatWorksFromAnotherFolder() throws IOException {
        Path bench = folder.resolve("the bench");
        assertEquals(0, run("generate", scenario(1), folder.resolve("drive")));
        assertEquals(0, run("play", folder.resolve("drive"), "--dir", bench, "--no-wait"), err::toString);
        Configuration live = Configuration.read(bench.resolve("run.toml"));
        assertTrue(out.toString().contains("gnss " + live.gnssPort() + "\ncan " + live.canPort() + "\n"));
        assertEquals(
                folder.resolve("drive/map.geojson"), live.map().orElseThrow().file());
        assertTrue(err.toString().contains(" 0 frames sent"), "nobody opened the adapter: " + err);
        assertFalse(Files.exists(Path.of(live.gnssPort().toString()), LinkOption.NOFOLLOW_LINKS));
    }

    @Test
    void shouldRefuseACasterForADriveWithoutABase() throws IOException {
        assertEquals(0, run("generate", scenario(1), folder.resolve("drive")));
        assertEquals(2, run("play", folder.resolve("drive"), "--caster", "ntrip2", "--no-wait"));
        assertTrue(err.toString().contains("no corrections"), err.toString());
    }

    @Test
    void shouldMissNothingInAShortCampaign() {
        assertEquals(0, run("campaign", "--seed", 3, "--drives", 3), err::toString);
        assertTrue(out.toString().contains("No drive had a miss"), out.toString());
        assertTrue(out.toString().matches("(?s).*\nall +3 .* (1\\.000|0\\.9\\d\\d) .*"), out.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "generate nowhere.toml unused, no such scenario",
        "play nowhere, no such folder",
        "campaign --drives 0, at least one",
        "campaign --risk 2, probability",
    })
    void shouldRefuseBadInputWithStatusTwo(String command, String message) {
        assertEquals(2, run((Object[]) command.split(" ")));
        assertTrue(err.toString().contains(message) && !err.toString().contains("\tat "), err.toString());
    }
}
