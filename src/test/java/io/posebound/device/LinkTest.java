package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.host.Endpoint;
import io.posebound.host.ManualClock;
import io.posebound.odometry.can.SlcanSettings;
import io.posebound.pipeline.Counters;
import io.posebound.pipeline.HealthRecord.LinkState;
import io.posebound.pipeline.Intake;
import io.posebound.pipeline.LinkMonitor;
import io.posebound.pipeline.RecordingFeed;
import io.posebound.pipeline.Transit;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class LinkTest {
    private final ManualClock clock = new ManualClock();
    private final RecordingFeed feed = new RecordingFeed();
    private final LinkMonitor monitor = new LinkMonitor("silent", 1);
    private final List<FakePort> ports = new ArrayList<>();
    private final AdapterSession session = new AdapterSession(SlcanSettings.DEFAULT, feed, monitor, Tap.NONE);
    private final Link link = new Link("CAN port /dev/x", this::open, session, monitor, clock);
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
        assertEquals(Link.RETRY_PAUSE_S, clock.nowS());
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
        Counters counters = new Counters();
        session.countIn(counters);
        assertTrue(counters.values().get("can_lines_skipped") > 50);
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

    @Test
    void shouldSayInTheHealthRecordThatAMuteAdapterMayNotBeSilent() {
        runFor(1);
        assertTrue(monitor.report(1).warning().startsWith("silence on the bus is not assured"));
    }

    @Test
    void shouldNotBlameTheGroupForWhatASandboxDenies() {
        assertTrue(SerialPorts.refusal(1).getMessage().contains("DeviceAllow="));
        assertTrue(SerialPorts.refusal(13).getMessage().contains("dialout"));
    }

    @Test
    @Timeout(30)
    void shouldTalkToAServerAndComeBackWhenItHangsUp() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            Link tcp = new Link(
                    "GNSS port",
                    new TcpPort.Dialler(new Endpoint.Tcp("127.0.0.1", server.getLocalPort())),
                    new ReceiverSession(
                            new Links.Receiver(true, "USB1", Intake.DEFAULT, new Transit()), feed, monitor, Tap.NONE),
                    monitor,
                    clock);
            for (int round = 1; round <= 2; round++) {
                while (!monitor.isOpen()) {
                    tcp.run();
                }
                try (Socket receiver = server.accept()) {
                    receiver.getOutputStream().write(Blocks.epoch(1000L * round, 20));
                    while (feed.epochsS.size() < round) {
                        tcp.run();
                    }
                    assertEquals('S', receiver.getInputStream().read());
                }
                while (monitor.isOpen()) {
                    tcp.run();
                }
                assertEquals(
                        "GNSS port closed the connection", monitor.report(0).warning());
            }
        }
    }
}
