package io.posebound.device;

import io.posebound.gnss.Ephemeris;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.sbf.ReceiverReply;
import io.posebound.gnss.sbf.SbfBlock;
import io.posebound.pipeline.Channel;
import io.posebound.pipeline.Counters;
import io.posebound.pipeline.Feed;
import io.posebound.pipeline.LinkMonitor;
import io.posebound.pipeline.Transit;

/** Decodes the receiver's stream, with a caster's corrections between its reads, and keeps it set up. */
final class ReceiverSession implements Session, ReceiverStream.Listener {
    /** A minute of a caster's reads. It fills only while the receiver's port is closed, when they are of no use. */
    final Channel<byte[]> corrections = new Channel<>(256);

    private final ReceiverDialogue dialogue;
    private final Feed feed;
    private final Transit transit;
    private final LinkMonitor monitor;
    private final Tap tap;
    private final ReceiverStream stream;
    private double nowS;
    private boolean newNavigation;
    private volatile byte[] navigation = {};

    ReceiverSession(Links.Receiver receiver, Feed feed, LinkMonitor monitor, Tap tap) {
        this.feed = feed;
        this.monitor = monitor;
        this.tap = tap;
        transit = receiver.transit();
        dialogue = new ReceiverDialogue(receiver.setUp(), receiver.connection(), monitor);
        stream = new ReceiverStream(receiver.intake(), this);
    }

    /** Takes navigation blocks from an earlier run. To be called before the link starts. */
    void restore(byte[] blocks) {
        decode(blocks, blocks.length);
        tap.received(blocks, 0, nowS, navigation);
    }

    @Override
    public void countIn(Counters totals) {
        stream.countIn(totals);
    }

    /** The navigation blocks worth keeping. Any thread may ask, and must not change them. */
    byte[] navigation() {
        return navigation;
    }

    @Override
    public void opened(Port port, double timeS) {
        nowS = timeS;
        stream.flush();
        dialogue.opened();
    }

    @Override
    public void received(Port port, byte[] bytes, int length, double timeS) {
        nowS = timeS;
        corrections.drain(read -> {
            stream.corrections(read);
            tap.corrections(read, timeS);
        });
        if (length > 0) {
            long blocks = stream.counters().blocks();
            decode(bytes, length);
            if (stream.counters().blocks() > blocks) {
                monitor.valid(timeS);
            }
            tap.received(bytes, length, timeS, navigation);
        }
        dialogue.talk(port, timeS);
    }

    @Override
    public void closing(Port port) {}

    @Override
    public void message(GnssMessage message, double lineS) {
        if (message instanceof GnssMessage.Measurements) {
            transit.epoch(lineS);
        } else if (message instanceof Ephemeris) {
            dialogue.ephemeris(nowS);
        }
        newNavigation |= message instanceof Ephemeris
                || message instanceof GnssMessage.Ionosphere
                || message instanceof GnssMessage.LeapSeconds;
        feed.message(message, nowS);
    }

    @Override
    public void block(SbfBlock block) {
        dialogue.block(block, nowS);
    }

    @Override
    public void reply(ReceiverReply reply) {
        dialogue.reply(reply);
    }

    private void decode(byte[] bytes, int length) {
        stream.feed(bytes, length);
        if (newNavigation) {
            newNavigation = false;
            navigation = stream.exportNavigation();
        }
    }
}
