package io.posebound.drive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.config.Configuration;
import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.host.ErrorLog;
import io.posebound.host.ManualClock;
import io.posebound.input.InputException;
import io.posebound.pipeline.Counters;
import io.posebound.pipeline.RecordingFeed;
import io.posebound.pipeline.TestVehicle;
import io.posebound.sim.TestScenarios;
import io.posebound.sim.drive.DriveWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
    private static final List<byte[]> EPOCHS = new ArrayList<>();
    private static byte[] navigation;

    private final ManualClock clock = new ManualClock();
    private final List<String> logged = new ArrayList<>();
    private final Counters counters = new Counters();

    @TempDir
    private Path folder;

    @BeforeAll
    static void simulate(@TempDir Path drive) throws IOException {
        DriveWriter.write(TestScenarios.of("duration_s = 2"), drive);
        SbfDecoder decoder = new SbfDecoder(
                block -> {
                    if (block.isEpoch()) {
                        EPOCHS.add(block.bytes());
                    }
                },
                message -> {});
        byte[] sbf = Files.readAllBytes(drive.resolve("gnss.sbf"));
        decoder.feed(sbf, 0, sbf.length);
        navigation = decoder.exportNavigation();
    }

    private Recorder recorder(long quotaBytes, double rotateS) throws IOException {
        Configuration configuration = new TestVehicle(folder).configuration;
        Path map = Files.writeString(folder.resolve("town.osm"), "m".repeat(1000));
        Companions companions = new Companions(map, configuration.can().dbc(), configuration::relocated);
        Recorder.Plan plan = new Recorder.Plan(folder.resolve("drives"), quotaBytes, rotateS);
        Recorder recorder = new Recorder(plan, companions, clock, new ErrorLog(logged::add), counters);
        recorder.received(new byte[0], 0, clock.nowS(), navigation);
        return recorder;
    }

    /** Each turn is a tenth of a second, with a frame at its start and an epoch 30 ms later. */
    private void record(Recorder recorder, int turns) {
        for (int i = 0; i < turns; i++) {
            byte[] epoch = EPOCHS.get(i % EPOCHS.size());
            recorder.frames(List.of(TestVehicle.frame(i)), clock.nowS());
            recorder.received(epoch, epoch.length, clock.nowS() + 0.03, navigation);
            recorder.run();
        }
    }

    private List<Path> drives() throws IOException {
        try (Stream<Path> list = Files.list(folder.resolve("drives"))) {
            return list.sorted().toList();
        }
    }

    private static RecordingFeed play(Path drive) throws IOException {
        RecordingFeed feed = new RecordingFeed();
        new DriveFolder(drive).play(null, frame -> true, feed, new Counters(), share -> {});
        return feed;
    }

    @Test
    void shouldReplayWithTheTimesOfArrivalThoughTheHostsClockIsWrongAndSteps() throws IOException {
        clock.stepDate(-1_700_000_000);
        Recorder recorder = recorder(1_000_000, 60);
        record(recorder, 5);
        clock.stepDate(5000);
        record(recorder, 5);
        recorder.finish();

        RecordingFeed feed = play(drives().get(0));
        for (int i = 0; i < 10; i++) {
            assertEquals(0.1 * i, feed.framesS.get(i), 1e-6);
            assertEquals(0.1 * i + 0.03, feed.epochsS.get(i), 1e-6);
        }
        assertEquals(
                drives().get(0).resolve("vehicle.dbc"),
                Configuration.read(new DriveFolder(drives().get(0)).configuration())
                        .can()
                        .dbc());
    }

    @Test
    void shouldLoseNothingInRotationAndOpenEachFolderWithTheEphemerides() throws IOException {
        Recorder recorder = recorder(1_000_000, 1);
        record(recorder, 25);
        recorder.finish();
        int epochs = 0;
        for (Path drive : drives()) {
            RecordingFeed feed = play(drive);
            epochs += feed.epochsS.size();
            assertTrue(feed.messages.stream()
                    .takeWhile(m -> !(m instanceof GnssMessage.Measurements))
                    .anyMatch(Ephemeris.class::isInstance));
            assertEquals(1000, Files.size(drive.resolve("map.osm")));
        }
        assertEquals(3, drives().size());
        assertEquals(25, epochs);
    }

    @Test
    void shouldStayUnderTheQuotaAcrossRunsAndDeleteOnlyItsOwnFiles() throws IOException {
        Recorder first = recorder(100_000, 60);
        record(first, 1);
        Path notes = Files.createFile(drives().get(0).resolve("notes.txt"));
        Path kept = Files.createFile(
                Files.createDirectory(folder.resolve("drives/kept")).resolve("can.log"));
        first.finish();
        clock.stepDate(-100_000);
        Recorder second = recorder(100_000, 60);
        for (int i = 0; i < 30; i++) {
            record(second, 10);
            try (Stream<Path> files = Files.walk(folder.resolve("drives"))) {
                assertTrue(files.filter(Files::isRegularFile)
                                .mapToLong(file -> file.toFile().length())
                                .sum()
                        <= 100_000);
            }
        }
        second.finish();
        assertTrue(Files.exists(notes) && Files.exists(kept));
        assertFalse(Files.exists(notes.resolveSibling("gnss.sbf")));
        assertEquals(List.of(), logged);
    }

    @Test
    void shouldOpenAFolderWhereverAKillHasCutItsLogs() throws IOException {
        Recorder recorder = recorder(1_000_000, 60);
        record(recorder, 5);
        Path drive = drives().get(0);
        for (String name : List.of("arrivals.csv", "gnss.sbf", "can.log")) {
            byte[] whole = Files.readAllBytes(drive.resolve(name));
            for (int cut = 1; cut < 20; cut++) {
                Files.write(drive.resolve(name), Arrays.copyOf(whole, whole.length - cut));
                RecordingFeed feed = play(drive);
                assertTrue(feed.epochsS.size() + feed.framesS.size() >= 9);
            }
            Files.write(drive.resolve(name), whole);
        }
        recorder.finish();
    }

    @Test
    void shouldCountWhatTheDiskRefusesLogItOnceAndResume() throws IOException {
        Path obstacle = Files.createFile(folder.resolve("drives"));
        Recorder recorder = recorder(1_000_000, 60);
        record(recorder, 250);
        assertEquals(1, logged.size());
        assertEquals(Map.of("inputs not recorded", 500L), counters.troubles());
        Files.delete(obstacle);
        record(recorder, 110);
        recorder.finish();
        assertTrue(play(drives().get(0)).epochsS.size() >= 10);
    }

    @Test
    void shouldRefuseAQuotaThatTheMapWouldFill() {
        assertTrue(assertThrows(InputException.class, () -> recorder(1500, 60))
                .getMessage()
                .contains("quota_mb"));
    }

    @Test
    void shouldRecordOneDriveOfABusWithoutSignalsAndTouchNoNeighbour() throws IOException {
        Path neighbour =
                Files.createFile(Files.createDirectory(folder.resolve(".draft")).resolve("can.log"));
        Configuration ports = Configuration.parse(folder.resolve("none"), "can.port = 'can0'");
        Path drive = Files.createDirectory(folder.resolve("first"));
        Recorder recorder = new Recorder(
                Recorder.Plan.single(drive),
                new Companions(null, null, ports::relocated),
                clock,
                new ErrorLog(logged::add),
                counters);
        record(recorder, 10);
        recorder.finish();
        assertEquals(10, play(drive).framesS.size());
        assertFalse(Configuration.read(drive.resolve("posebound.toml")).hasSignals());
        assertTrue(Files.exists(neighbour));
    }
}
