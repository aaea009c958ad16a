package io.posebound.estimation.horizon;

import io.posebound.estimation.TimedEpoch;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeError;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ranges of one epoch as constraints on the antenna's position.
 *
 * @param groups the ranges that share a clock offset, at least two in each
 * @param worth how much the epoch can say, judged by signal strengths alone, so that choosing by it biases no error
 */
record Fix(double timeS, double timeErrorS, Vec3 nearEcef, List<List<Observation>> groups, double worth) {
    /** A range with what the model says of its error. */
    record Observation(Range range, RangeError error) {}

    /** Null when no constellation has two usable ranges: one alone only tells its clock. */
    static @Nullable Fix of(TimedEpoch timed, ErrorModel model) {
        List<List<Observation>> groups = new ArrayList<>();
        double worth = 0;
        for (Constellation constellation : Constellation.values()) {
            List<Observation> group = new ArrayList<>();
            double sound = 0;
            for (Range range : timed.epoch().ranges()) {
                RangeError error = range.satellite().constellation() == constellation ? model.errorOf(range) : null;
                if (error != null) {
                    group.add(new Observation(range, error));
                    sound += 1 - error.faultProbability();
                }
            }
            if (group.size() >= 2) {
                groups.add(List.copyOf(group));
                worth += sound;
            }
        }
        return groups.isEmpty()
                ? null
                : new Fix(timed.timeS(), timed.timeErrorS(), timed.epoch().nearEcef(), List.copyOf(groups), worth);
    }

    int satellites() {
        return groups.stream().mapToInt(List::size).sum();
    }
}
