package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.host.ErrorLog;
import io.posebound.host.ManualClock;
import io.posebound.odometry.can.SlcanSettings;
import io.posebound.pipeline.HealthRecord.LinkState;
import io.posebound.pipeline.LinkMonitor;
import io.posebound.pipeline.RecordingFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialLinkTest {
    private final ManualClock clock = new ManualClock();
    private final RecordingFeed feed = new RecordingFeed();
    private final LinkMonitor monitor = new LinkMonitor("silent", 1);
    private final List<FakePort> ports = new ArrayList<>();
    private final AdapterSession session =
            new AdapterSession(SlcanSettings.DEFAULT, feed, monitor, Tap.NONE, new ErrorLog(line -> {}));
    private final SerialLink link = new SerialLink("CAN port /dev/x", this::open, session, monitor, clock);
    private Port.Unavailable refusal;

    private Port open() throws Port.Unavailable {
        if (refusal != null) {
            throw refusal;
        }
        ports.add(new FakePort(clock));
        return ports.get(ports.size() - 1);
    }

    private void runFor(double seconds) {
        for (double endS = clock.nowS() + seconds; clock.nowS() < endS; ) {
            link.run();
        }
    }

    @Test
    void shouldWaitForAPortAndSayWhyItDoesNotOpen() {
        Map<Integer, LinkState> states =
                Map.of(2, LinkState.ABSENT, 13, LinkState.FORBIDDEN, 11, LinkState.BUSY, 16, LinkState.BUSY);
        states.forEach((errno, state) -> {
            refusal = SerialPorts.refusal(errno);
            runFor(100);
            assertEquals(state, monitor.report(clock.nowS()).state());
        });
        refusal = null;
        link.run();
        ports.get(0).send("t100400010002\r");
        link.run();
        assertEquals(LinkState.UP, monitor.report(clock.nowS()).state());
    }

    @Test
    void shouldCloseALostPortBeforeItOpensItAgainAfterAPause() {
        link.run();
        ports.get(0).unplugged = true;
        link.run();
        assertTrue(ports.get(0).closed);
        assertEquals(LinkState.ABSENT, monitor.report(clock.nowS()).state());
        assertEquals(SerialLink.RETRY_PAUSE_S, clock.nowS());
        runFor(1);
        assertTrue(ports.get(1).written.contains("S6\r"));
    }

    @Test
    void shouldReopenALinkThatBringsOnlyAnotherProgramsProbes() {
        link.run();
        for (int i = 0; i < 60; i++) {
            ports.get(ports.size() - 1).send("AT+GCAP\r");
            clock.park(0.1);
            link.run();
        }
        assertEquals(2, ports.size());
        assertEquals(LinkState.SILENT, monitor.report(clock.nowS()).state());
        assertTrue(session.badLines() > 50);
    }

    @Test
    void shouldKeepAWorkingLinkAndCloseTheAdapterAtTheEnd() {
        link.run();
        for (int i = 0; i < 20; i++) {
            ports.get(0).send("t100400010002\r");
            runFor(0.9);
        }
        link.finish();
        assertEquals(20, feed.framesS.size());
        assertEquals(1, ports.size());
        assertTrue(ports.get(0).closed && ports.get(0).written.endsWith("C\r"));
    }

    @Test
    void shouldGiveABurstOfStampedFramesTheirTimesAcrossTheWrap() {
        link.run();
        clock.park(1);
        ports.get(0).send("t100400010002EA4C\r");
        link.run();
        clock.park(0.06);
        ports.get(0).send("t1004000100020000\rt1004000100020014\rt1004000100020028\r");
        link.run();
        assertArrayEquals(
                new double[] {1, 1.02, 1.04, 1.06},
                feed.framesS.stream().mapToDouble(s -> s).toArray(),
                1e-3);
    }

    @Test
    void shouldRefuseNamesThatAreNoSerialPort(@TempDir Path folder) throws IOException {
        Path dangling = Files.createSymbolicLink(folder.resolve("null"), folder.resolve("gone"));
        assertEquals(
                "is absent",
                assertThrows(Port.Unavailable.class, () -> SerialPorts.open(dangling, 9600))
                        .getMessage());
        assertEquals(
                "is not a serial port",
                assertThrows(Port.Unavailable.class, () -> SerialPorts.open(folder, 9600))
                        .getMessage());
    }
}
