package io.posebound.device;

import io.posebound.gnss.sbf.ReceiverReply;
import io.posebound.gnss.sbf.ReceiverSetup;
import io.posebound.gnss.sbf.SbfBlock;
import io.posebound.pipeline.LinkMonitor;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Sends the receiver's set-up a command at a time, each after the prompt for it, and reads the answers. It starts again
 * after each connection, and while what it asked for stays away: a receiver that was reset may keep its link.
 */
final class ReceiverDialogue {
    /** A port that only sends gives no prompt. */
    static final double PROMPT_WAIT_S = 0.5;

    static final double AGAIN_S = 10;

    /** Ephemerides are sent when they change, which is every half hour for GLONASS and every two hours for GPS. */
    static final double EPHEMERIS_SILENCE_S = 1800;

    private static final int MEAS3_RANGES = 4109;

    private final boolean enabled;
    private final String configured;
    private final LinkMonitor monitor;
    private String connection;
    private List<String> commands;
    private int next;
    private boolean prompted;
    private String refusal = "";
    private boolean refusedThisRound;
    private double commandS = Double.NEGATIVE_INFINITY;
    private double epochS;
    private double ephemerisS = Double.NEGATIVE_INFINITY;

    /** Unless {@code enabled}, nothing is ever written. */
    ReceiverDialogue(boolean enabled, String connection, LinkMonitor monitor) {
        this.enabled = enabled;
        this.configured = connection;
        this.connection = connection;
        this.monitor = monitor;
        commands = ReceiverSetup.commands(connection);
    }

    void opened() {
        next = 0;
        prompted = true;
        ephemerisS = Double.NEGATIVE_INFINITY;
        refusal = "";
        warn();
    }

    /** Meas3 can be read, but is not what the set-up asks for. */
    void block(SbfBlock block, double timeS) {
        if (block.isEpoch() && block.number() != MEAS3_RANGES) {
            epochS = timeS;
        }
    }

    void ephemeris(double timeS) {
        ephemerisS = timeS;
    }

    void reply(ReceiverReply reply) {
        if (reply.kind() == ReceiverReply.Kind.PROMPT) {
            prompted = true;
            if (!reply.text().equals(connection)) {
                connection = reply.text();
                commands = ReceiverSetup.commands(connection);
                monitor.named(connection);
                next = next > 1 ? 0 : next;
            }
        } else if (reply.kind() == ReceiverReply.Kind.REFUSED && next > 1) {
            // The first line only wakes the command interpreter, which may well refuse it.
            refusal = "the receiver refused a set-up command: " + reply.text();
            refusedThisRound = true;
        } else if (next == commands.size() && !refusedThisRound) {
            refusal = "";
        }
        warn();
    }

    /** Writes the command that is due, if one is. */
    void talk(Port port, double timeS) {
        boolean lacking = timeS - epochS > AGAIN_S || timeS - ephemerisS > EPHEMERIS_SILENCE_S;
        if (lacking && timeS - commandS > AGAIN_S) {
            next = 0;
        }
        if (enabled && next < commands.size() && (prompted || timeS - commandS >= PROMPT_WAIT_S)) {
            refusedThisRound &= next > 0;
            prompted = false;
            commandS = timeS;
            port.write(commands.get(next++).getBytes(StandardCharsets.US_ASCII));
        }
    }

    /** Each session over IP gets a name of its own, which no configuration can know. */
    private void warn() {
        boolean misnamed = !connection.equals(configured) && !connection.startsWith("IP");
        monitor.warn(
                refusal.isEmpty() && misnamed
                        ? "the receiver calls this port " + connection + ", which is used in place of " + configured
                                + "; set [gnss] connection = \"" + connection + "\""
                        : refusal);
    }
}
