package io.posebound.output;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * One UDP socket that never blocks and never throws: a datagram that cannot go is counted and dropped. The socket is
 * not connected, so a consumer that is absent, or that restarts, costs no datagram through ICMP errors.
 *
 * <p>One thread calls {@link #send}; another may call {@link #repair}, which can block on the name service.
 */
final class Sender implements AutoCloseable {
    private record Route(DatagramChannel channel, InetSocketAddress target) {}

    private final OutputSpec spec;
    private final AtomicLong sent = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private volatile @Nullable Route route;
    private volatile @Nullable IOException failure;
    private volatile boolean closed;
    private String reportedProblem = "";

    Sender(OutputSpec spec) {
        this.spec = spec;
    }

    void send(ByteBuffer datagram) {
        Route current = route;
        try {
            if (current != null && current.channel.send(datagram, current.target) > 0) {
                sent.incrementAndGet();
                return;
            }
        } catch (IOException e) {
            failure = e;
        }
        dropped.incrementAndGet();
    }

    /** Opens the socket if it is not open, and afresh if sending failed: the interface or its address may be new. */
    void repair() {
        IOException sendFailure = failure;
        failure = null;
        if (route != null && sendFailure == null) {
            report("");
            return;
        }
        try {
            replace(open());
            if (sendFailure != null) {
                report(String.valueOf(sendFailure.getMessage()));
            }
        } catch (IOException e) {
            replace(null);
            report(String.valueOf(e.getMessage()));
        }
    }

    long sent() {
        return sent.get();
    }

    long dropped() {
        return dropped.get();
    }

    @Override
    public void close() {
        closed = true;
        replace(null);
    }

    private Route open() throws IOException {
        InetSocketAddress target = spec.address().resolve();
        String name = spec.networkInterface();
        NetworkInterface via = name == null ? null : Interfaces.find(name);
        DatagramChannel channel;
        try {
            channel = DatagramChannel.open(Interfaces.family(target.getAddress()));
        } catch (UnsupportedOperationException e) {
            throw new IOException("this machine has no IPv6", e);
        }
        try {
            channel.configureBlocking(false);
            channel.setOption(StandardSocketOptions.SO_BROADCAST, true);
            channel.setOption(StandardSocketOptions.IP_MULTICAST_TTL, spec.ttl());
            if (via != null) {
                // Linux sends a limited broadcast through the interface that owns the source address.
                channel.bind(new InetSocketAddress(Interfaces.sourceFor(via, target.getAddress()), 0));
                channel.setOption(StandardSocketOptions.IP_MULTICAST_IF, via);
            }
            return new Route(channel, target);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    private synchronized void replace(@Nullable Route next) {
        Route previous = route;
        route = closed ? null : next;
        release(previous);
        if (closed) {
            release(next);
        }
    }

    private void release(@Nullable Route old) {
        try {
            if (old != null) {
                old.channel.close();
            }
        } catch (IOException e) {
            Logger.debug("Output {}: closing failed: {}", spec.address(), e.getMessage());
        }
    }

    /** Logs each problem once, and its end with the count. */
    private void report(String problem) {
        if (closed || problem.equals(reportedProblem)) {
            return;
        }
        reportedProblem = problem;
        if (problem.isEmpty()) {
            Logger.info("Output {} works again; {} datagrams dropped so far", spec.address(), dropped());
        } else {
            Logger.warn("Output {} drops its datagrams and keeps trying: {}", spec.address(), problem);
        }
    }
}
