package io.posebound.sim.bench;

import io.posebound.sim.scenario.Event.Kind;
import io.posebound.sim.scenario.Events;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Joins a device to its line, and does to both what the scenario's link faults ask. */
final class Wire {
    private static final int BACKLOG_BYTES = 1 << 20;
    private static final int MAX_COMMAND_CHARS = 2000;

    /** The kinds of event that concern one link. */
    record Faults(Kind unplugged, Kind silent, Kind burst) {
        static final Faults GNSS = new Faults(Kind.GNSS_UNPLUGGED, Kind.GNSS_SILENT, Kind.GNSS_BURST);
        static final Faults CAN = new Faults(Kind.CAN_UNPLUGGED, Kind.CAN_SILENT, Kind.CAN_BURST);
        static final Faults CASTER = new Faults(Kind.CASTER_UNPLUGGED, Kind.CASTER_SILENT, Kind.CASTER_BURST);
    }

    private final Line line;
    private final Device device;
    private final Events events;
    private final Faults faults;
    private final ByteBuffer backlog = ByteBuffer.allocate(BACKLOG_BYTES);
    private final byte[] input = new byte[1024];
    private final StringBuilder command = new StringBuilder();
    private boolean plugged;
    private boolean inUse;
    private boolean silent;
    private boolean held;
    private long overflowBytes;

    Wire(Line line, Device device, Events events, Faults faults) {
        this.line = line;
        this.device = device;
        this.events = events;
        this.faults = faults;
    }

    /** Brings the faults up to date, and answers the commands that have come. */
    void serve(double timeS) throws IOException {
        plugged = !events.active(faults.unplugged, timeS);
        silent = events.active(faults.silent, timeS);
        held = events.active(faults.burst, timeS);
        if (plugged) {
            line.plug();
        } else {
            line.unplug();
            device.powerOff();
        }
        if (device.isDone() && backlog.position() == 0) {
            line.hangUp();
        }
        boolean newClient = line.accept();
        inUse = line.inUse();
        if (!inUse || newClient) {
            backlog.clear();
        }
        if (newClient) {
            command.setLength(0);
            send(device.connected());
        }
        for (int index = 0, length = line.read(input); index < length; index++) {
            receive((char) (input[index] & 0xFF));
        }
    }

    /** Queues bytes, and tells whether they are on their way. As on USB, a port that nobody has open loses them. */
    boolean send(byte[] bytes) {
        if (!inUse || silent) {
            return false;
        }
        if (bytes.length > backlog.remaining()) {
            overflowBytes += bytes.length;
            return false;
        }
        backlog.put(bytes);
        return true;
    }

    void flush() {
        if (!held && backlog.position() > 0) {
            line.write(backlog.flip());
            backlog.compact();
        }
    }

    boolean plugged() {
        return plugged;
    }

    boolean inUse() {
        return inUse;
    }

    /** What was dropped because the other end, or the baud rate, did not keep up. */
    long overflowBytes() {
        return overflowBytes;
    }

    private void receive(char next) {
        if (next == '\r' || (next == '\n' && !command.isEmpty())) {
            send(device.answer(command.toString()));
            command.setLength(0);
        } else if (next != '\n' && command.length() < MAX_COMMAND_CHARS) {
            command.append(next);
        }
    }
}
