package io.posebound.device;

import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.pipeline.Feed;
import io.posebound.pipeline.LinkMonitor;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Decodes the receiver's stream, and sends its set-up after each connection and whenever the epochs stay away. */
final class ReceiverSession implements Session {
    /** The receiver takes one command at a time. */
    static final double COMMAND_PAUSE_S = 0.2;

    /** A receiver that was reset may keep its link, and send other blocks than those it was asked for. */
    static final double SET_UP_AGAIN_S = 10;

    private final List<String> setUp;
    private final Feed feed;
    private final LinkMonitor monitor;
    private final Tap tap;
    private final SbfDecoder decoder = new SbfDecoder(this::pass);
    private double nowS;
    private int nextCommand;
    private double commandS = Double.NEGATIVE_INFINITY;
    private double epochS;
    private boolean newNavigation;
    private volatile SbfDecoder.Counters counters = decoder.counters();
    private volatile byte[] navigation = {};

    /** Without commands in {@code setUp}, nothing is ever written. */
    ReceiverSession(List<String> setUp, Feed feed, LinkMonitor monitor, Tap tap) {
        this.setUp = setUp;
        this.feed = feed;
        this.monitor = monitor;
        this.tap = tap;
    }

    /** Takes navigation blocks from an earlier run. To be called before the link starts. */
    void restore(byte[] blocks) {
        decode(blocks, blocks.length);
        tap.received(blocks, 0, nowS, navigation);
    }

    /** Any thread may ask. */
    SbfDecoder.Counters counters() {
        return counters;
    }

    /** The navigation blocks worth keeping. Any thread may ask, and must not change them. */
    byte[] navigation() {
        return navigation;
    }

    @Override
    public void opened(Port port, double timeS) {
        decoder.flush();
        counters = decoder.counters();
        nextCommand = 0;
    }

    @Override
    public void received(Port port, byte[] bytes, int length, double timeS) {
        nowS = timeS;
        if (length > 0) {
            long blocks = counters.blocks();
            decode(bytes, length);
            if (counters.blocks() > blocks) {
                monitor.valid(timeS);
            }
            tap.received(bytes, length, timeS, navigation);
        }
        if (timeS - Math.max(epochS, commandS) > SET_UP_AGAIN_S) {
            nextCommand = 0;
        }
        if (nextCommand < setUp.size() && timeS - commandS >= COMMAND_PAUSE_S) {
            commandS = timeS;
            port.write(setUp.get(nextCommand++).getBytes(StandardCharsets.US_ASCII));
        }
    }

    @Override
    public void closing(Port port) {}

    private void decode(byte[] bytes, int length) {
        decoder.feed(bytes, 0, length);
        counters = decoder.counters();
        if (newNavigation) {
            newNavigation = false;
            navigation = decoder.exportNavigation();
        }
    }

    private void pass(GnssMessage message) {
        if (message instanceof GnssMessage.Measurements || message instanceof GnssMessage.Unusable) {
            epochS = nowS;
        } else {
            newNavigation = true;
        }
        feed.message(message, nowS);
    }
}
