package io.posebound.estimation.horizon;

import io.posebound.estimation.TimedEpoch;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeError;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ranges of one epoch as constraints on the antenna's position.
 *
 * @param groups the ranges that share a clock offset, at least two in each, the least likely fault first
 * @param worth how much the epoch can say, judged by signal strengths alone, so that choosing by it biases no error
 * @param velocity from the Doppler of signals that the model takes to be direct; a reflection's comes from elsewhere
 */
record Fix(
        double timeS,
        double timeErrorS,
        Vec3 nearEcef,
        List<List<Observation>> groups,
        double worth,
        @Nullable Velocity velocity) {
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
                group.sort(Comparator.comparingDouble(each -> each.error().faultProbability()));
                groups.add(List.copyOf(group));
                worth += sound;
            }
        }
        if (groups.isEmpty()) {
            return null;
        }
        Vec3 near = timed.epoch().nearEcef();
        List<Range> direct = timed.epoch().ranges().stream()
                .filter(range -> isDirect(model.errorOf(range)))
                .toList();
        return new Fix(timed.timeS(), timed.timeErrorS(), near, List.copyOf(groups), worth, Velocity.of(direct, near));
    }

    private static boolean isDirect(@Nullable RangeError error) {
        return error != null && error.faultProbability() == 0;
    }

    int satellites() {
        return groups.stream().mapToInt(List::size).sum();
    }
}
