package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.sbf.ReceiverSetup;
import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.host.ManualClock;
import io.posebound.pipeline.Counters;
import io.posebound.pipeline.Intake;
import io.posebound.pipeline.Latency;
import io.posebound.pipeline.LinkMonitor;
import io.posebound.pipeline.RecordingFeed;
import io.posebound.pipeline.Transit;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReceiverSessionTest {
    private static final List<String> USB1 = ReceiverSetup.commands("USB1");

    private final FakePort port = new FakePort(new ManualClock());
    private final RecordingFeed feed = new RecordingFeed();
    private final LinkMonitor monitor = new LinkMonitor("silent", 3);
    private final Transit transit = new Transit();
    private ReceiverSession session = session(true, Intake.DEFAULT);
    private int tenths;

    private ReceiverSession session(boolean setUp, Intake intake) {
        return new ReceiverSession(new Links.Receiver(setUp, "USB1", intake, transit), feed, monitor, Tap.NONE);
    }

    private void read(byte[] bytes) {
        session.received(port, bytes, bytes.length, tenths++ / 10.0);
    }

    private void read(String text) {
        read(text.getBytes(StandardCharsets.US_ASCII));
    }

    private void stream(int seconds, LongFunction<byte[]> block) {
        for (int i = 0; i < 10 * seconds; i++) {
            read(block.apply(100L * tenths));
        }
    }

    private long setUps() {
        return port.written
                .lines()
                .filter(line -> line.startsWith("exeSBFOnce"))
                .count();
    }

    private String warning() {
        return monitor.report(0).warning();
    }

    private static byte[] navigation(Path drive) throws IOException {
        DriveWriter.write(TestScenarios.of("duration_s = 2"), drive);
        byte[] sbf = Files.readAllBytes(drive.resolve("gnss.sbf"));
        SbfDecoder decoder = new SbfDecoder(message -> {});
        decoder.feed(sbf, 0, sbf.length);
        return decoder.exportNavigation();
    }

    @Test
    void shouldSendTheSetUpAfterEachConnectionAndWhileEpochsStayAway() {
        session.opened(port, 0);
        stream(5, towMs -> new byte[0]);
        assertEquals(String.join("", USB1), port.written);
        session.opened(port, 5);
        stream(5, towMs -> new byte[0]);
        assertEquals(2, setUps());
        stream(12, towMs -> new byte[0]);
        assertEquals(3, setUps());
    }

    @ParameterizedTest
    @CsvSource({"4027, true, 1", "4027, false, 3", "4109, true, 3"})
    void shouldSetUpAgainUntilBothMeasEpochAndEphemeridesCome(
            int number, boolean ephemerides, int times, @TempDir Path drive) throws IOException {
        session.opened(port, 0);
        read(ephemerides ? navigation(drive) : new byte[0]);
        stream(30, towMs -> Blocks.block(number, towMs, new byte[] {0, 20, 12, 0, 0, 0}));
        assertEquals(times, setUps());
    }

    @Test
    void shouldAwaitEachPromptAndTakeTheConnectionFromIt() {
        session.opened(port, 0);
        read("");
        read("");
        assertEquals(USB1.get(0), port.written);
        read("\r\nUSB2>");
        assertEquals(USB1.get(0) + ReceiverSetup.commands("USB2").get(1), port.written);
        assertTrue(warning().contains("connection = \"USB2\""), warning());
    }

    @Test
    void shouldFollowTheNameOfANetworkSessionWithoutComplaint() {
        session.opened(port, 0);
        stream(1, towMs -> "IP12>".getBytes(StandardCharsets.US_ASCII));
        assertEquals(String.join("", ReceiverSetup.commands("IP12")), port.written);
        assertEquals("", warning());
    }

    @Test
    void shouldReportARefusalUntilASetUpPassesAndCountNoReplyAsDamage() {
        Counters counters = new Counters();
        session.countIn(counters);
        session.opened(port, 0);
        read("");
        read("USB1>");
        read("$R? setDataInOut: Not authorized!\r\nUSB1>");
        for (int i = 0; i < 3; i++) {
            read("$R: setSBFOutput,Stream9\r\nUSB1>");
        }
        assertTrue(warning().contains("refused a set-up command: setDataInOut: Not authorized!"), warning());
        stream(11, towMs -> new byte[0]);
        for (int i = 0; i < 5; i++) {
            read("$R: setSBFOutput,Stream9\r\nUSB1>");
        }
        assertEquals("", warning());
        assertEquals(Map.of(), counters.troubles());
    }

    @ParameterizedTest
    @CsvSource({"true, '', 0.125", "false, COM2>, 0.125", "false, USB1>, 0"})
    void shouldAddAnEpochsTimeOnAUartToTheLatencyButNotABurst(boolean uart, String prompt, double addedS) {
        session = session(false, new Intake(Intake.Source.NONE, 115_200, uart));
        read(prompt);
        stream(3, towMs -> Blocks.epoch(towMs, 1440));
        read(Blocks.epoch(100L * tenths, 4000));
        read(Blocks.epoch(100L * tenths, 20));
        assertEquals(0.08 + addedS, new Latency(0.08, 0.02, transit).receiverS(), 1e-9);
        assertEquals("", port.written);
    }

    @Test
    void shouldGiveTheNextRunItsEphemeridesWithoutTakingThemForALiveLink(@TempDir Path drive) throws IOException {
        byte[] blocks = navigation(drive);
        session.restore(blocks);
        assertTrue(feed.messages.stream().filter(Ephemeris.class::isInstance).count() >= 8);
        assertArrayEquals(blocks, session.navigation());
        assertEquals(Double.POSITIVE_INFINITY, monitor.ageS(0));
    }
}
