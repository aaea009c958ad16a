package io.posebound.device;

import io.posebound.odometry.can.CanFrame;
import io.posebound.odometry.can.KernelFrame;
import io.posebound.pipeline.Counters;
import io.posebound.pipeline.Feed;
import io.posebound.pipeline.LinkMonitor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Passes a {@link CanSocket}'s frames on, each at the time when the kernel got it. */
final class CanSocketSession implements Session {
    /** No queue holds a frame for this long, so the host's date has stepped since the stamp. */
    private static final double MAX_AGE_S = 5;

    private final Feed feed;
    private final LinkMonitor monitor;
    private final Tap tap;
    private final AtomicLong frames = new AtomicLong();
    private final AtomicLong unreadable = new AtomicLong();
    private double latestS;

    CanSocketSession(Feed feed, LinkMonitor monitor, Tap tap) {
        this.feed = feed;
        this.monitor = monitor;
        this.tap = tap;
    }

    @Override
    public void countIn(Counters totals) {
        totals.addBus(frames::get, unreadable::get);
    }

    @Override
    public void opened(Port port, double timeS) {}

    @Override
    public void received(Port port, byte[] bytes, int length, double timeS) {
        if (length == 0) {
            latestS = timeS;
            feed.frames(List.of(), timeS);
            return;
        }
        ByteBuffer packet = ByteBuffer.wrap(bytes, 0, length).order(ByteOrder.nativeOrder());
        double ageS = packet.getLong() / 1e9;
        CanFrame frame = KernelFrame.read(packet);
        if (frame == null) {
            unreadable.incrementAndGet();
            return;
        }
        frames.incrementAndGet();
        monitor.valid(timeS);
        latestS = Math.max(latestS, ageS >= 0 && ageS <= MAX_AGE_S ? timeS - ageS : timeS);
        List<CanFrame> one = List.of(frame);
        feed.frames(one, latestS);
        tap.frames(one, latestS);
    }

    @Override
    public void closing(Port port) {}
}
