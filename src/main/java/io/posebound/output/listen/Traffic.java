package io.posebound.output.listen;

import io.posebound.output.Format;
import java.net.SocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;

/** Counts datagrams: received, unreadable, and lost by the gaps in each sender's running numbers. */
final class Traffic {
    private static final int MAX_STREAMS = 64;

    /** A late datagram is recognised, and taken off the losses, within this many numbers. */
    private static final int WINDOW = Long.SIZE;

    private record Source(SocketAddress sender, Format format) {}

    /** Bit k of {@code missing} says that number {@code newest - k} was counted as lost. */
    private record Progress(long newest, long missing) {}

    private final Map<Source, Progress> streams = new LinkedHashMap<>(MAX_STREAMS, 1, true);
    private long received;
    private long lost;
    private long unreadable;

    /** Returns how many datagrams went missing just before this one. NMEA has no running number. */
    long count(SocketAddress sender, Message message) {
        received++;
        Source source = new Source(sender, message.format());
        if (message instanceof Message.PoseMessage pose) {
            return follow(source, pose.record().seq());
        }
        if (message instanceof Message.HealthMessage health) {
            return follow(source, health.fields().path("seq").asLong());
        }
        return 0;
    }

    void countUnreadable() {
        unreadable++;
    }

    long received() {
        return received;
    }

    long lost() {
        return lost;
    }

    long unreadable() {
        return unreadable;
    }

    private long follow(Source source, long seq) {
        Progress before = streams.getOrDefault(source, new Progress(seq, 0));
        int step =
                (int) (seq - before.newest); // In 32 bits, so that the binary format's wrap is a step like any other.
        Progress after;
        if (step > 0) {
            lost += step - 1;
            after = new Progress(seq, step < WINDOW ? (before.missing << step) | ((1L << step) - 2) : ~1L);
        } else if (step > -WINDOW && ((before.missing >>> -step) & 1) == 1) {
            lost--;
            after = new Progress(before.newest, before.missing & ~(1L << -step));
        } else {
            boolean restarted = seq == 0 || step <= -WINDOW;
            after = restarted ? new Progress(seq, 0) : before;
        }
        streams.put(source, after);
        if (streams.size() > MAX_STREAMS) {
            streams.remove(streams.keySet().iterator().next());
        }
        return step > 0 ? step - 1 : 0;
    }
}
