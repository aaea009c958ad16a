package io.posebound.benchmark;

import io.posebound.config.Configuration;
import io.posebound.sim.bench.LiveConfiguration;
import io.posebound.sim.bench.Player;
import io.posebound.sim.bench.Ports;
import io.posebound.sim.bench.SampleFrames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** A drive played in real time on pseudo-terminals, to the daemon or to the {@link Echo} in its place. */
final class Rig implements AutoCloseable {
    private static final double PATIENCE_NS = 60e9;

    /** Long enough for a health record to follow the last frame. */
    private static final long LAST_HEALTH_MS = 1500;

    /** What reads the ports. */
    enum Subject {
        DAEMON,
        /** The daemon, with a pose for each odometry sample. */
        DAEMON_EACH_SAMPLE,
        ECHO
    }

    /**
     * What a play showed.
     *
     * @param writtenNs just before each frame that completes a sample was written
     * @param frames how many the whole drive has, of any kind
     */
    record Trace(List<Long> writtenNs, List<Inbox.Datagram> datagrams, long frames, double peakMegabytes) {}

    private final SampleFrames samples;
    private final Ports ports;
    private final Player player;
    private final Inbox inbox = new Inbox();
    private final Child child;
    private final List<Long> writtenNs = new ArrayList<>();
    private long turnStartNs = Long.MIN_VALUE;

    /** Starts the subject. */
    Rig(Workspace.Drive drive, Subject subject) throws IOException {
        Path folder = drive.folder();
        Configuration configuration = Configuration.read(drive.configuration());
        samples = SampleFrames.of(
                folder, configuration.motionSignals(), drive.scenario().events());
        ports = new Ports(folder, drive.scenario().devices());
        player = new Player(
                folder, ports, drive.scenario().devices(), drive.scenario().events());
        List<String> command = subject == Subject.ECHO
                ? Child.java(
                        Echo.class, ports.gnss(), ports.can(), samples.linePrefix(), Integer.toString(inbox.port()))
                : Child.posebound(
                        "run", "--config", configure(configuration, subject).toString());
        child = new Child(command, folder.resolve("log"));
    }

    /** From the start of the process to its first datagram. */
    double startS() throws IOException, InterruptedException {
        while (inbox.isEmpty()) {
            keepWaiting();
            Thread.sleep(10);
        }
        return (inbox.received().get(0).atNs() - child.startNs()) / 1e9;
    }

    /** Plays the drive, or its first so many seconds. */
    Trace play(double forS) throws IOException, InterruptedException {
        player.awaitDaemon(timeS -> keepWaiting());
        player.play(timeS -> {
            noteWrites(timeS);
            return timeS < forS;
        });
        Thread.sleep(LAST_HEALTH_MS);
        double peakMegabytes = child.peakResidentMegabytes();
        child.requireAlive();
        return new Trace(List.copyOf(writtenNs), inbox.received(), samples.allFrames(), peakMegabytes);
    }

    @Override
    public void close() throws IOException {
        try (ports;
                player;
                inbox) {
            child.close();
        }
    }

    /** The player calls between two turns, and the one that has ended wrote all that was due by {@code timeS}. */
    private void noteWrites(double timeS) {
        while (turnStartNs != Long.MIN_VALUE
                && writtenNs.size() < samples.dueS().size()
                && samples.dueS().get(writtenNs.size()) <= timeS) {
            writtenNs.add(turnStartNs);
        }
        turnStartNs = System.nanoTime();
    }

    private boolean keepWaiting() throws IOException {
        child.requireAlive();
        if (System.nanoTime() - child.startNs() > PATIENCE_NS) {
            throw child.failure("did not get ready");
        }
        return true;
    }

    private Path configure(Configuration drive, Subject subject) throws IOException {
        Path file = drive.file().resolveSibling(LiveConfiguration.FILE);
        LiveConfiguration live = new LiveConfiguration(drive);
        ports.enterInto(live);
        live.write(file);
        String outputs = Figure.text("""

                [[output]]
                format = "json"
                address = "127.0.0.1:%1$d"
                rate_hz = %2$s

                [[output]]
                format = "health"
                address = "127.0.0.1:%1$d"
                """, inbox.port(), subject == Subject.DAEMON_EACH_SAMPLE ? "\"odometry\"" : "20");
        return Files.writeString(file, outputs, StandardOpenOption.APPEND);
    }
}
