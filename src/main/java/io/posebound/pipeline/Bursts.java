package io.posebound.pipeline;

import io.posebound.odometry.MotionSample;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Gives samples that arrived together their times back. An adapter without stamps, or a busy host, delivers several
 * periods' worth at once. Where their number fits the pause before them none was lost, and they are spread over it.
 * Otherwise only the newest is kept, and the pause stays a gap in the odometry. A lone sample passes at once.
 */
final class Bursts {
    /** The period is the mean over about this many samples. */
    private static final int MEMORY = 64;

    /** Until this many samples have come, the period is unknown. */
    private static final int MIN_COUNT = 4;

    /** A longer pause is not bridged, and says nothing of the period. */
    private static final double MAX_PAUSE_S = 1;

    /** By how many periods a count may miss its pause: each end of the pause may be one period off. */
    private static final double COUNT_TOLERANCE = 1.25;

    /** The reads that empty one backlog follow each other within this time. */
    private static final double BACKLOG_READ_S = 0.004;

    private final Consumer<MotionSample> out;
    private final List<MotionSample> held = new ArrayList<>();
    private double lastS = Double.NEGATIVE_INFINITY;
    private double spanS;
    private double count;
    private final AtomicLong dropped = new AtomicLong();

    Bursts(Consumer<MotionSample> out) {
        this.out = out;
    }

    /** Takes the samples, if any, of the frames that are stamped {@code timeS}. */
    void add(List<MotionSample> samples, double timeS) {
        if (!held.isEmpty() && timeS - newestS() > BACKLOG_READ_S) {
            release();
        }
        held.addAll(samples);
        // More may be on their way only while a burst is still short of its pause.
        if (held.size() == 1 || (!held.isEmpty() && !(missing() > COUNT_TOLERANCE))) {
            release();
        }
    }

    /** Samples that could not be given a time. */
    long dropped() {
        return dropped.get();
    }

    private double newestS() {
        return held.get(held.size() - 1).timeS();
    }

    /** How many more samples the pause should have held; NaN while the period is unknown. */
    private double missing() {
        return count < MIN_COUNT ? Double.NaN : (newestS() - lastS) * count / spanS - held.size();
    }

    private void release() {
        int size = held.size();
        double endS = newestS();
        double pauseS = endS - lastS;
        if (size > 1 && pauseS <= MAX_PAUSE_S && Math.abs(missing()) <= COUNT_TOLERANCE) {
            double periodS = pauseS / size;
            for (int i = 0; i < size; i++) {
                out.accept(moved(held.get(i), endS - (size - 1 - i) * periodS, periodS));
            }
        } else {
            dropped.addAndGet(size - 1L);
            out.accept(held.get(size - 1));
        }
        if (pauseS <= MAX_PAUSE_S) {
            double keep = Math.max(0, 1 - (double) size / MEMORY);
            spanS = keep * spanS + pauseS;
            count = keep * count + size;
        }
        lastS = endS;
        held.clear();
    }

    /** Within a burst the speed's age is hidden too; it is taken as at least a period. */
    private static MotionSample moved(MotionSample sample, double timeS, double periodS) {
        double ageS = Math.max(sample.speedAgeS(), periodS);
        return new MotionSample(timeS, sample.speedMps(), sample.yawRateRadS(), ageS, sample.signKnown());
    }
}
