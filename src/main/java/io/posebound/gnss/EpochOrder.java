package io.posebound.gnss;

import io.posebound.geo.GpsTime;
import org.jspecify.annotations.Nullable;

/**
 * Lets each instant through once, in order. An epoch that is not later than the last is dropped, but a run of them that
 * advances far behind it is a new time line: a recording that looped, or a receiver that was reset.
 */
final class EpochOrder {
    private static final int RUN_THAT_PROVES_A_STEP = 3;

    /** A run that is closer behind than this catches up sooner than the estimator could restart. */
    private static final double SMALLEST_STEP_S = 2;

    private @Nullable GpsTime latest;
    private GpsTime runEnd = new GpsTime(0);
    private int runLength;

    enum Verdict {
        NEXT,
        DROPPED,
        STEPPED_BACK
    }

    Verdict judge(GpsTime time) {
        Verdict verdict = Verdict.NEXT;
        if (latest != null && time.compareTo(latest) <= 0) {
            int order = time.compareTo(runEnd);
            runLength = order < 0 ? 1 : runLength + order;
            runEnd = time;
            if (runLength < RUN_THAT_PROVES_A_STEP || latest.secondsSince(time) < SMALLEST_STEP_S) {
                return Verdict.DROPPED;
            }
            verdict = Verdict.STEPPED_BACK;
        }
        latest = time;
        runLength = 0;
        return verdict;
    }

    @Nullable
    GpsTime latest() {
        return latest;
    }
}
