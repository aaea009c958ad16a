package io.posebound.sim.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReceiverConsoleTest {
    @TempDir
    static Path drive;

    private ReceiverConsole console;

    @BeforeAll
    static void generate() throws IOException {
        DriveWriter.write(TestScenarios.of("duration_s = 4", "grid.blocks = 1", "base.given = true"), drive);
    }

    private static Scenario.Console settings(String keys) {
        return TestScenarios.of("console = { " + keys + " }").devices().console();
    }

    private String ask(String command) {
        return new String(console.answer(command), ISO_8859_1);
    }

    private static Map<Integer, Integer> count(List<byte[]> pieces) {
        Map<Integer, Integer> counts = new TreeMap<>();
        SbfDecoder decoder = new SbfDecoder(block -> counts.merge(block.number(), 1, Integer::sum), message -> {});
        pieces.forEach(bytes -> decoder.feed(bytes, 0, bytes.length));
        return counts;
    }

    /** How many blocks of each number the console lets through. */
    private Map<Integer, Integer> play() throws IOException {
        List<byte[]> sent = new ArrayList<>();
        try (Pieces pieces = Pieces.of(drive)) {
            for (Pieces.Piece piece = pieces.next(); piece != null; piece = pieces.next()) {
                sent.add(console.pass(piece.bytes));
            }
        }
        return count(sent);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        ""                   | AT                             | $R? AT: Invalid command!
        ""                   | sso,Stream11,USB1,GPSNav,sec1  | $R? setSBFOutput: Argument 'Stream' is invalid!
        ""                   | sso,Stream1,USB3,GPSNav,sec1   | $R? setSBFOutput: Argument 'Cd' is invalid!
        ""                   | sso,Stream1,USB1,GPSNav,sec3   | $R? setSBFOutput: Argument 'Interval' is invalid!
        lacks = ['RFStatus'] | sso,Stream1,USB1,+RFStatus     | $R? setSBFOutput: Argument 'Messages' is invalid!
        ""                   | exeSBFOnce,USB1,DiffCorrIn     | $R? exeSBFOnce: Argument 'Messages' is invalid!
        needs_login = true   | sdio,USB1,,+SBF                | $R? setDataInOut: Not authorized!
        """)
    void shouldRefuseWithTheReason(String keys, String command, String reply) {
        console = new ReceiverConsole(settings(keys), null);
        assertEquals(reply + "\r\nUSB1>", ask(command));
        assertEquals(0, console.setUps());
    }

    @Test
    void shouldListenOnlyAfterTheEscapeAndTheLogin() {
        console = new ReceiverConsole(settings("connection = 'COM2', deaf = true, needs_login = true"), null);
        assertEquals("", ask("login,a,b"));
        assertEquals("COM2>", ask("SSSSSSSSSS"));
        assertTrue(ask("login,a,b").startsWith("$R! "));
        assertEquals(
                "$R: sso, Stream2, COM2, GPSNav+GPSIon, OnChange\r\n"
                        + "  SBFOutput, Stream2, COM2, GPSIon+GPSNav, OnChange\r\nCOM2>",
                ask("sso, Stream2, COM2, GPSNav+GPSIon, OnChange"));
    }

    @Test
    void shouldSendOnlyWhatIsAskedForOnItsOwnConnection() throws IOException {
        console = new ReceiverConsole(settings("connection = 'IP'"), null);
        console.connected();
        assertEquals("IP11>", new String(console.connected(), ISO_8859_1));
        ask("sso,Stream1,IP10,ReceiverTime,OnChange");
        ask("sso,Stream2,IP11,MeasEpoch+RFStatus,sec1");
        ask("sso,Stream2,,-RFStatus");
        assertEquals(Map.of(4027, 4), play());
        assertEquals(Map.of(5893, 1), count(List.of(console.answer("esoc,IP11,GPSIon"))));
        assertEquals(Map.of(), count(List.of(console.answer("esoc,USB1,GPSIon"))));
    }

    @Test
    void shouldLeaveTheCorrectionsToACaster() throws IOException {
        console = new ReceiverConsole(settings(""), null);
        Map<Integer, Integer> all = play();
        List<byte[]> diverted = new ArrayList<>();
        console = new ReceiverConsole(settings(""), diverted::add);
        Map<Integer, Integer> rest = play();
        assertEquals(Map.of(5919, all.remove(5919)), count(diverted));
        assertEquals(all, rest);
    }
}
