package io.posebound.device;

import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.pipeline.HealthRecord.LinkState;
import io.posebound.pipeline.LinkMonitor;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one port open, for ever. The port's own word is not trusted: it is closed and opened again after a failed read,
 * and also when nothing valid has come for a while.
 */
final class Link implements Crew.Step {
    static final double RETRY_PAUSE_S = 0.25;
    static final double REOPEN_AFTER_SILENCE_S = 5;

    /** An empty read that returns sooner than this has not waited, and would spin if repeated at once. */
    private static final double MIN_EMPTY_READ_S = 0.02;

    /** Closing a serial port discards what it has not sent yet, which would leave an adapter on the bus. */
    private static final double LINGER_S = 0.15;

    private static final int BUFFER_BYTES = 16_384;

    private final String name;
    private final Port.Opener opener;
    private final Session session;
    private final LinkMonitor monitor;
    private final Clock clock;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private @Nullable Port port;
    private double openedS;

    Link(String name, Port.Opener opener, Session session, LinkMonitor monitor, Clock clock) {
        this.name = name;
        this.opener = opener;
        this.session = session;
        this.monitor = monitor;
        this.clock = clock;
    }

    @Override
    public void run() {
        if (port == null) {
            open();
        } else {
            read(port);
        }
    }

    @Override
    public void finish() {
        if (port != null) {
            session.closing(port);
            double sentS = clock.nowS() + LINGER_S;
            while (clock.nowS() < sentS) {
                clock.park(Math.max(MIN_EMPTY_READ_S, sentS - clock.nowS()));
            }
            close(port);
        }
    }

    private void open() {
        try {
            port = opener.open();
            monitor.opened();
            openedS = clock.nowS();
            session.opened(port, openedS);
        } catch (Port.Unavailable e) {
            monitor.unavailable(e.state(), name + " " + e.getMessage());
            clock.park(RETRY_PAUSE_S);
        }
    }

    private void read(Port open) {
        double startS = clock.nowS();
        int length = open.read(buffer);
        double nowS = clock.nowS();
        if (length < 0) {
            close(open);
            monitor.unavailable(LinkState.ABSENT, name + " " + open.loss());
            clock.park(RETRY_PAUSE_S);
            return;
        }
        session.received(open, buffer, length, nowS);
        if (Math.min(monitor.ageS(nowS), nowS - openedS) > REOPEN_AFTER_SILENCE_S) {
            finish();
        } else if (length == 0 && nowS - startS < MIN_EMPTY_READ_S) {
            clock.park(MIN_EMPTY_READ_S);
        }
    }

    private void close(Port open) {
        open.close();
        port = null;
    }
}
