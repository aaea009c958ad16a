package io.posebound.evaluation;

import io.posebound.estimation.Domain;
import io.posebound.estimation.Pose;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The poses that a report shows: a bounded number however long the drive. Of each {@link #stride} poses in a row it
 * keeps the worst, so thinning hides no miss, no outage and no peak of the error.
 */
final class Timeline {
    static final int MAX_MOMENTS = 4000;

    private static final Comparator<Moment> BY_GRAVITY =
            Comparator.comparingInt(Moment::rank).thenComparingDouble(Moment::sizeM);

    record Moment(double timeS, Pose pose, @Nullable Verdict verdict) {
        private int rank() {
            if (verdict != null && verdict.missedAnything()) {
                return verdict.missed() ? 5 : 4;
            }
            return switch (pose.status()) {
                case FAULT -> 3;
                case STARTING -> 2;
                case DEGRADED -> 1;
                case OK -> 0;
            };
        }

        private double sizeM() {
            Domain domain = pose.domain();
            return verdict != null ? verdict.errorM() : domain != null ? domain.radiusM() : 0;
        }
    }

    private final List<Moment> kept = new ArrayList<>();
    private int stride = 1;
    private int filled;

    void add(Moment moment) {
        if (filled == 0 && kept.size() == MAX_MOMENTS) {
            halve();
        }
        if (filled == 0) {
            kept.add(moment);
        } else {
            kept.set(kept.size() - 1, worse(kept.get(kept.size() - 1), moment));
        }
        filled = (filled + 1) % stride;
    }

    /** In the order of time. */
    List<Moment> moments() {
        return kept.stream().sorted(Comparator.comparingDouble(Moment::timeS)).toList();
    }

    int stride() {
        return stride;
    }

    private void halve() {
        int half = kept.size() / 2;
        for (int i = 0; i < half; i++) {
            kept.set(i, worse(kept.get(2 * i), kept.get(2 * i + 1)));
        }
        kept.subList(half, kept.size()).clear();
        stride *= 2;
    }

    private static Moment worse(Moment first, Moment second) {
        return BY_GRAVITY.compare(second, first) > 0 ? second : first;
    }
}
