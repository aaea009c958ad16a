package io.posebound.sim.bench;

import io.posebound.config.CanSection;
import io.posebound.config.Configuration;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import io.posebound.sim.scenario.Scenario;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Plays a drive in real time, on one thread, as the receiver, the adapter and perhaps a caster. */
public final class Player implements AutoCloseable {
    private static final double MAX_SLEEP_S = 0.005;

    /** A USB adapter, too, hands over its frames in batches. */
    private static final double MIN_SLEEP_S = 0.0002;

    /** Time for the other end to finish opening before the start, and to read the last bytes after the end. */
    private static final double SETTLE_S = 0.3;

    /** How rarely a line is damaged while the scenario asks for garbage. */
    private static final int GARBAGE_ONE_IN = 4;

    /** Watches a play from the player's thread, a few hundred times a second. */
    @FunctionalInterface
    public interface Observer {
        /** Whether to go on. The time counts from the first epoch, and is NaN while the player waits. */
        boolean proceed(double timeS) throws IOException;
    }

    /**
     * What happened in a play.
     *
     * @param frames those given to an open adapter's port
     * @param worstLateMs by how much the machine made the player miss its schedule
     * @param disturbances what the other end did that would have touched a real bus
     */
    public record Summary(
            double playedS,
            long frames,
            int setUpCommands,
            long overflowBytes,
            double worstLateMs,
            List<String> disturbances) {}

    private final Events events;
    private final Pieces pieces;
    private final CanTimeline frames;
    private final ReceiverConsole console;
    private final SlcanAdapter adapter;
    private final Wire gnss;
    private final Wire can;
    private final List<Wire> wires = new ArrayList<>();
    private final Random garbage = new Random(1);
    private Pieces.@Nullable Piece piece;
    private CanTimeline.@Nullable Due frame;
    private long framesSent;
    private double worstLateS;

    /** Opens the drive's logs and plugs the ports in. Its configuration names the bus and gives the bit rate. */
    public Player(Path drive, Ports ports, Scenario.Devices devices, Events events) throws IOException {
        CanSection bus = Configuration.read(drive.resolve(DriveWriter.CONFIGURATION_FILE))
                .can();
        if (ports.casterLine() != null) {
            Caster.requireCorrections(drive.resolve("gnss.sbf"));
        }
        this.events = events;
        pieces = Pieces.of(drive);
        frames = new CanTimeline(drive.resolve("can.log"), bus.bus(), pieces.zeroUnixNanos(), events);
        adapter = new SlcanAdapter(devices.adapter(), bus.adapter().bitrate());
        Line casterLine = ports.casterLine();
        if (casterLine == null) {
            console = new ReceiverConsole(devices.console(), null);
        } else {
            Caster caster = new Caster(devices.caster());
            Wire wire = new Wire(casterLine, caster, events, Wire.Faults.CASTER);
            wires.add(wire);
            console = new ReceiverConsole(devices.console(), block -> wire.send(caster.serve(block)));
        }
        gnss = new Wire(ports.gnssLine(), console, events, Wire.Faults.GNSS);
        can = new Wire(ports.canLine(), adapter, events, Wire.Faults.CAN);
        wires.addAll(List.of(gnss, can));
        piece = pieces.next();
        frame = frames.next();
        serve(0);
    }

    /** Returns once the receiver's port is held and the adapter is open, leaving aside a port that starts unplugged. */
    public void awaitDaemon(Observer observer) throws IOException {
        long readySince = System.nanoTime();
        while (secondsSince(readySince) < SETTLE_S && observer.proceed(Double.NaN)) {
            serve(0);
            if ((gnss.plugged() && !gnss.inUse()) || (can.plugged() && !(can.inUse() && adapter.isOpen()))) {
                readySince = System.nanoTime();
            }
            sleep(MAX_SLEEP_S);
        }
    }

    /** Plays to the end of both logs, or until the observer stops it. */
    public Summary play(Observer observer) throws IOException {
        double startS = Math.min(0, nextDueS());
        long startNanos = System.nanoTime();
        double timeS = startS;
        double endS = Double.POSITIVE_INFINITY;
        while (timeS < endS && observer.proceed(timeS)) {
            timeS = startS + secondsSince(startNanos);
            serve(Math.max(0, timeS));
            worstLateS = Math.max(worstLateS, timeS - nextDueS());
            sendDue(timeS);
            if (piece == null && frame == null) {
                endS = Math.min(endS, timeS + SETTLE_S);
            }
            sleep(Math.max(MIN_SLEEP_S, Math.min(MAX_SLEEP_S, nextDueS() - startS - secondsSince(startNanos))));
        }
        return new Summary(
                timeS - startS,
                framesSent,
                console.setUps(),
                wires.stream().mapToLong(Wire::overflowBytes).sum(),
                worstLateS * 1000,
                adapter.disturbances());
    }

    /** Whether the adapter is open once the commands that have come so far are carried out. */
    boolean adapterOpen() throws IOException {
        can.serve(Double.POSITIVE_INFINITY);
        return adapter.isOpen();
    }

    @Override
    public void close() throws IOException {
        frames.close();
        pieces.close();
    }

    private void serve(double timeS) throws IOException {
        for (Wire wire : wires) {
            wire.serve(timeS);
            wire.flush();
        }
    }

    private void sendDue(double timeS) throws IOException {
        for (; frame != null && frame.timeS() <= timeS; frame = frames.next()) {
            byte[] line = adapter.line(frame.frame(), frame.timeS());
            if (line.length > 0 && can.send(events.active(Kind.CAN_GARBAGE, timeS) ? garbled(line) : line)) {
                framesSent++;
            }
        }
        can.flush();
        for (; piece != null && piece.dueS <= timeS; piece = pieces.next()) {
            gnss.send(console.pass(piece.bytes));
        }
        wires.forEach(Wire::flush);
    }

    /** SLCAN has no checksum, so the damage is of the kinds that a reader can see. */
    private byte[] garbled(byte[] line) {
        byte[] damaged = line.clone();
        switch (garbage.nextInt(3 * GARBAGE_ONE_IN)) {
            case 0 -> damaged[garbage.nextInt(line.length - 1)] = (byte) garbage.nextInt(0x80, 0x100);
            case 1 -> {
                damaged = Arrays.copyOf(line, 4);
                damaged[3] = '\r';
            }
            case 2 ->
                damaged =
                        ("AT+GCAP\r" + new String(line, StandardCharsets.US_ASCII)).getBytes(StandardCharsets.US_ASCII);
            default -> {}
        }
        return damaged;
    }

    private double nextDueS() {
        return Math.min(
                piece == null ? Double.POSITIVE_INFINITY : piece.dueS,
                frame == null ? Double.POSITIVE_INFINITY : frame.timeS());
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    private static void sleep(double seconds) {
        LockSupport.parkNanos((long) (seconds * 1e9));
    }
}
