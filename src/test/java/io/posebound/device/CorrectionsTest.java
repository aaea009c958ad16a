package io.posebound.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.device.caster.CasterAddress;
import io.posebound.device.caster.Credentials;
import io.posebound.drive.Companions;
import io.posebound.drive.DriveFolder;
import io.posebound.drive.Recorder;
import io.posebound.geo.Geodetic;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.rtcm.RtcmWriter;
import io.posebound.host.ErrorLog;
import io.posebound.host.ManualClock;
import io.posebound.pipeline.Counters;
import io.posebound.pipeline.Intake;
import io.posebound.pipeline.LinkMonitor;
import io.posebound.pipeline.RecordingFeed;
import io.posebound.pipeline.Transit;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a caster or the receiver to the pipeline, through the recorder, and back. */
class CorrectionsTest {
    private final ManualClock clock = new ManualClock();
    private final RecordingFeed live = new RecordingFeed();
    private final FakePort port = new FakePort(clock);

    @TempDir
    private Path folder;

    private ReceiverSession session(Intake intake, Tap tap) {
        return new ReceiverSession(
                new Links.Receiver(false, "USB1", intake, new Transit()), live, new LinkMonitor("", 3), tap);
    }

    private void read(ReceiverSession session, byte[] bytes) {
        session.received(port, bytes, bytes.length, clock.nowS());
        clock.park(0.01);
    }

    private static List<Double> baseTimesS(RecordingFeed feed) {
        return feed.messages.stream()
                .filter(GnssMessage.BaseMeasurements.class::isInstance)
                .map(base -> ((GnssMessage.BaseMeasurements) base).time().towS())
                .toList();
    }

    /**
     * The receiver relays the whole seconds of a base. A caster sends the halves, and reconnects without a position.
     */
    @ParameterizedTest
    @CsvSource({"NONE, []", "RECEIVER, '[1.0, 2.0, 3.0]'", "CASTER, '[0.5, 1.5]'"})
    void shouldUseOnlyTheChosenSourceAndReplayTheSameMessages(Intake.Source source, String timesS) throws IOException {
        Intake intake = new Intake(source, 115_200, false);
        Recorder recorder = new Recorder(
                new Recorder.Plan(folder, 1_000_000, 60),
                new Companions(null, null, (map, dbc) -> ""),
                clock,
                new ErrorLog(line -> {}),
                new Counters());
        ReceiverSession session = session(intake, recorder);
        session.corrections.offer(RtcmWriter.position(1));
        read(session, Blocks.diffCorrIn(0, RtcmWriter.position(1)));
        for (long towMs = 1000; towMs <= 3000; towMs += 1000) {
            read(session, Blocks.epoch(towMs, 20));
            byte[] frame = RtcmWriter.epoch(towMs - 500);
            session.corrections.offer(towMs == 3000 ? new byte[0] : new byte[] {0});
            session.corrections.offer(Arrays.copyOf(frame, 9));
            read(session, new byte[0]);
            session.corrections.offer(Arrays.copyOfRange(frame, 9, frame.length));
            read(session, Blocks.diffCorrIn(towMs, RtcmWriter.epoch(towMs)));
            recorder.run();
        }
        recorder.finish();
        assertEquals(timesS, baseTimesS(live).toString());

        RecordingFeed replayed = new RecordingFeed();
        try (Stream<Path> drives = Files.list(folder)) {
            new DriveFolder(drives.findFirst().orElseThrow())
                    .with(intake, new Transit())
                    .play(null, frame -> true, replayed, new Counters(), share -> {});
        }
        assertEquals(live.messages, replayed.messages);
    }

    @Test
    @Timeout(30)
    void shouldLogInToACasterAndSayWhenItHangsUp() throws IOException {
        ReceiverSession session = session(new Intake(Intake.Source.CASTER, 115_200, false), Tap.NONE);
        read(session, Blocks.epoch(1000, 20));
        LinkMonitor monitor = new LinkMonitor("", 10);
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            CasterAddress address = CasterAddress.parse("ntrip://127.0.0.1:" + server.getLocalPort() + "/BASE");
            CasterLink link = new CasterLink(
                    new Links.Caster(address, new Credentials("me", "hunter2"), false),
                    () -> new Geodetic(48, 2, 100),
                    session.corrections,
                    monitor,
                    clock);
            link.run();
            try (Socket caster = server.accept()) {
                String request = new BufferedReader(
                                new InputStreamReader(caster.getInputStream(), StandardCharsets.US_ASCII))
                        .lines()
                        .takeWhile(line -> !line.isEmpty())
                        .collect(Collectors.joining("\n"));
                assertTrue(request.contains("Basic bWU6aHVudGVyMg=="), request);
                assertFalse(request.contains("GGA"), request);
                caster.getOutputStream().write("ICY 200 OK\r\n".getBytes(StandardCharsets.US_ASCII));
                caster.getOutputStream().write(RtcmWriter.position(1));
                caster.getOutputStream().write(RtcmWriter.epoch(1000));
            }
            while (monitor.report(0).warning().isEmpty()) {
                link.run();
            }
            assertEquals(
                    "the caster " + address + " closed the connection",
                    monitor.report(0).warning());
        }
        read(session, new byte[0]);
        assertEquals(List.of(1.0), baseTimesS(live));
    }
}
