package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.gnss.Ephemeris;
import io.posebound.host.ManualClock;
import io.posebound.pipeline.LinkMonitor;
import io.posebound.pipeline.RecordingFeed;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReceiverSessionTest {
    private final FakePort port = new FakePort(new ManualClock());
    private final RecordingFeed feed = new RecordingFeed();
    private final LinkMonitor monitor = new LinkMonitor("silent", 3);

    private void idle(Session session, int fromS, int toS) {
        for (int i = 10 * fromS; i < 10 * toS; i++) {
            session.received(port, new byte[0], 0, i / 10.0);
        }
    }

    @Test
    void shouldSendTheSetUpAfterEachConnectionAndWhileEpochsStayAway() {
        Session session = new ReceiverSession(List.of("a", "b"), feed, monitor, Tap.NONE);
        session.opened(port, 0);
        idle(session, 0, 5);
        assertEquals("ab", port.written);
        session.opened(port, 5);
        idle(session, 5, 10);
        assertEquals("abab", port.written);
        idle(session, 10, 20);
        assertEquals("ababab", port.written);
    }

    @Test
    void shouldGiveTheNextRunItsEphemeridesWithoutTakingThemForALiveLink(@TempDir Path drive) throws IOException {
        DriveWriter.write(TestScenarios.of("duration_s = 2"), drive);
        byte[] sbf = Files.readAllBytes(drive.resolve("gnss.sbf"));
        ReceiverSession first = new ReceiverSession(List.of(), feed, monitor, Tap.NONE);
        first.received(port, sbf, sbf.length, 7);
        assertEquals(0, monitor.ageS(7));
        assertEquals("", port.written);

        RecordingFeed restored = new RecordingFeed();
        LinkMonitor unheard = new LinkMonitor("silent", 3);
        new ReceiverSession(List.of(), restored, unheard, Tap.NONE).restore(first.navigation());
        assertTrue(
                restored.messages.stream().filter(Ephemeris.class::isInstance).count() >= 8);
        assertEquals(Double.POSITIVE_INFINITY, unheard.ageS(0));
    }
}
