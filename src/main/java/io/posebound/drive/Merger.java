package io.posebound.drive;

import io.posebound.gnss.GnssMessage;
import io.posebound.odometry.can.CanFrame;
import io.posebound.pipeline.Feed;
import io.posebound.pipeline.Transit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Merges the receiver's messages and the bus's frames by their stamps, onto a timeline that starts near zero and never
 * goes back. When both files step back, as in a drive that loops, the timeline goes on from where it was. When only the
 * frames do, they are dropped until they have caught up. Either is reported as a step, and so is a long silence.
 */
final class Merger {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    /** Frames of one log may be out of order by this much. */
    private static final long DISORDER_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** Two files step back together if they do so within this time. */
    private static final long JOINT_STEP_NANOS = 30 * SECOND;

    /** Epochs and frames overlap if some come this close. */
    private static final double OVERLAP_S = 5;

    private static final int MAX_BATCH = 4096;

    private final LookAhead<GnssMessage> gnss;
    private final LookAhead<CanFrame> can;
    private final Feed feed;
    private final Transit transit;
    private long originNanos = Item.UNSTAMPED;
    private double nowS;
    private double lastEpochS = Double.NaN;
    private double lastFrameS = Double.NaN;
    private boolean hadEpochs;
    private boolean hadFrames;
    private boolean overlapped;
    private boolean catchingUp;

    Merger(LookAhead<GnssMessage> gnss, LookAhead<CanFrame> can, Feed feed, Transit transit) {
        this.gnss = gnss;
        this.can = can;
        this.feed = feed;
        this.transit = transit;
    }

    /** Feeds the next input; false after the last. */
    boolean step() {
        Item<GnssMessage> message = gnss.peek();
        Item<CanFrame> frame = can.peek();
        if (message != null && !message.stamped()) {
            feed.message(gnss.take().value(), nowS);
        } else if (frame == null) {
            if (message == null) {
                return false;
            }
            feedMessage();
        } else if (isPast(frame)) {
            stepBack(message == null ? frame.unixNanos() : Math.min(message.unixNanos(), frame.unixNanos()));
        } else if (message != null && message.unixNanos() < frame.unixNanos() && !gnss.hasSteppedBack()) {
            feedMessage();
        } else {
            feedFrames(frame.unixNanos());
        }
        return true;
    }

    /** Whether there were both epochs and frames, and never at the same time. */
    boolean disjoint() {
        return !overlapped && hadEpochs && hadFrames;
    }

    private void stepBack(long toNanos) {
        if (gnss.hasSteppedBack() && can.hasSteppedBack()) {
            gnss.restart();
            can.restart();
            resumeAt(toNanos, "a step back in the drive's time");
        } else if (!catchingUp && can.hasSteppedBack() && gnss.turnsBackBefore(nowNanos() + JOINT_STEP_NANOS)) {
            feedMessage();
        } else {
            can.drop();
            if (!catchingUp && isPast(can.peek())) {
                catchingUp = true;
                feed.timeStepped("a step back in the stamps of " + DriveFiles.CAN);
            }
        }
    }

    private void feedMessage() {
        Item<GnssMessage> message = gnss.take();
        double timeS = reach(message.unixNanos());
        if (message.value() instanceof GnssMessage.Measurements) {
            transit.epoch(message.lineS());
            hadEpochs = true;
            lastEpochS = timeS;
            overlapped |= Math.abs(timeS - lastFrameS) <= OVERLAP_S;
        }
        feed.message(message.value(), timeS);
    }

    private void feedFrames(long stampNanos) {
        List<CanFrame> frames = new ArrayList<>(2);
        for (Item<CanFrame> next = can.peek();
                next != null && next.unixNanos() == stampNanos && frames.size() < MAX_BATCH;
                next = can.peek()) {
            frames.add(can.take().value());
        }
        catchingUp = false;
        hadFrames = true;
        lastFrameS = reach(stampNanos);
        overlapped |= Math.abs(lastFrameS - lastEpochS) <= OVERLAP_S;
        feed.frames(frames, lastFrameS);
    }

    /** The time of a stamp on the timeline, which is moved up to it. */
    private double reach(long stampNanos) {
        if (originNanos == Item.UNSTAMPED) {
            originNanos = wholeSecond(stampNanos);
        } else if (stampNanos - nowNanos() > LookAhead.LONG_GAP_NANOS) {
            resumeAt(stampNanos, "a gap in the drive");
        }
        double timeS = (stampNanos - originNanos) / 1e9;
        nowS = Math.max(nowS, timeS);
        return timeS;
    }

    /** Whole seconds of the timeline stay whole seconds of the stamps, so that records fall on round times. */
    private void resumeAt(long stampNanos, String cause) {
        originNanos = wholeSecond(stampNanos) - (long) Math.ceil(nowS + 1) * SECOND;
        lastEpochS = Double.NaN;
        lastFrameS = Double.NaN;
        feed.timeStepped(cause);
    }

    private boolean isPast(@Nullable Item<CanFrame> frame) {
        return frame != null && originNanos != Item.UNSTAMPED && frame.unixNanos() < nowNanos() - DISORDER_NANOS;
    }

    private long nowNanos() {
        return originNanos + Math.round(nowS * SECOND);
    }

    private static long wholeSecond(long nanos) {
        return Math.floorDiv(nanos, SECOND) * SECOND;
    }
}
