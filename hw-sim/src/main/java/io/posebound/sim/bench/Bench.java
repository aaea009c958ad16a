package io.posebound.sim.bench;

import io.posebound.config.Configuration;
import io.posebound.pipeline.PoseRecord;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import java.io.IOException;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The whole path in real time: player, pseudo-terminals, the real daemon in its own process, and a UDP listener. */
public final class Bench implements AutoCloseable {
    public static final String POSES = "poses.jsonl";
    public static final String HEALTH = "health.jsonl";
    public static final String LOG = "daemon.log";
    public static final String RECORDINGS = "recordings";

    private static final long START_PATIENCE_NANOS = 120_000_000_000L;

    private final Path folder;
    private final Events events;
    private final @Nullable HostClock hostClock;
    private final Ports ports;
    private final Player player;
    private final Listener listener;

    /** Connected to itself, it keeps a port from other programs while the system refuses all datagrams to it. */
    private final DatagramSocket unreachable = new DatagramSocket(Listener.ANY_LOOPBACK_PORT);

    private @Nullable DaemonProcess daemon;

    /**
     * Sets the bench up.
     *
     * @param folder takes the ports' links, the daemon's configuration, state, log and recordings, and its records
     * @param poses is called on the listener's thread
     */
    public Bench(Path drive, Scenario.Devices devices, Events events, Path folder, Consumer<PoseRecord> poses)
            throws IOException {
        this.folder = folder;
        this.events = events;
        Files.createDirectories(folder);
        hostClock = events.of(Kind.HOST_CLOCK_STEP).isEmpty() ? null : new HostClock(folder.resolve("clock-offset"));
        Configuration original = Configuration.read(drive.resolve(DriveWriter.CONFIGURATION_FILE));
        Files.deleteIfExists(folder.resolve(LOG));
        ports = new Ports(folder, devices);
        player = new Player(drive, ports, devices, events);
        listener = new Listener(folder.resolve(POSES), folder.resolve(HEALTH), poses);
        unreachable.connect(unreachable.getLocalSocketAddress());
        LiveConfiguration live = new LiveConfiguration(original);
        ports.enterInto(live);
        live.setPath("state", "folder", folder.resolve("state"));
        live.setPath("recorder", "folder", folder.resolve(RECORDINGS));
        live.sendTo(
                events.of(Kind.UNREACHABLE_CONSUMER).isEmpty()
                        ? List.of(listener.port())
                        : List.of(unreachable.getLocalPort(), listener.port()));
        live.write(folder.resolve(LiveConfiguration.FILE));
    }

    public int udpPort() {
        return listener.port();
    }

    /** Starts the daemon, waits until it has opened the ports, and plays the drive. The daemon is left running. */
    public Player.Summary run(Player.Observer observer) throws IOException {
        restartDaemon();
        long startNanos = System.nanoTime();
        player.awaitDaemon(timeS -> {
            running();
            if (System.nanoTime() - startNanos > START_PATIENCE_NANOS) {
                throw new IOException("the daemon did not open its ports; see " + folder.resolve(LOG));
            }
            return true;
        });
        return player.play(timeS -> {
            running().setDiskFull(events.active(Kind.FULL_DISK, timeS));
            if (hostClock != null) {
                hostClock.setOffset(events.size(Kind.HOST_CLOCK_STEP, timeS));
            }
            return observer.proceed(timeS);
        });
    }

    /** Kills the daemon, if there is one, with SIGKILL, and starts another. */
    void restartDaemon() throws IOException {
        if (daemon != null) {
            daemon.kill();
        }
        daemon = new DaemonProcess(
                folder.resolve(LiveConfiguration.FILE),
                folder.resolve(LOG),
                hostClock == null ? Map.of() : hostClock.environment());
    }

    /** Sends SIGTERM, and tells whether the daemon then closed the adapter and ended. */
    boolean stopDaemon() throws IOException {
        return running().terminate() && !player.adapterOpen();
    }

    @Override
    public void close() throws IOException {
        try (ports;
                player;
                listener;
                unreachable) {
            if (daemon != null) {
                daemon.terminate();
            }
        }
    }

    private DaemonProcess running() throws IOException {
        if (daemon == null || !daemon.isAlive()) {
            throw new IOException("the daemon has ended; see " + folder.resolve(LOG));
        }
        return daemon;
    }
}
