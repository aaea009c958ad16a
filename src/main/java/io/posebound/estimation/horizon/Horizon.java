package io.posebound.estimation.horizon;

import io.posebound.interval.Interval;
import io.posebound.odometry.MotionStep;
import io.posebound.odometry.Standstills;
import java.util.List;

/**
 * All that one solve rests on.
 *
 * @param steps oldest first. The middle of a stop is left out, so one may start later than the previous one ends
 * @param fixes oldest first, none after the last step
 * @param standstills what the stops have shown of the gyro's bias
 */
record Horizon(List<MotionStep> steps, List<Fix> fixes, List<Standstills.Reading> standstills) {
    double timeS() {
        return steps.get(steps.size() - 1).endS();
    }

    Fix newest() {
        return fixes.get(fixes.size() - 1);
    }

    double pathM() {
        return steps.stream().mapToDouble(MotionStep::pathM).sum();
    }

    /** As it would be if the yaw rate had the other sign. */
    Horizon mirrored() {
        return new Horizon(steps.stream().map(MotionStep::mirrored).toList(), fixes, List.of());
    }

    /** Without the fixes of some periods; it may have none left. */
    Horizon without(List<Interval> periodsS) {
        return new Horizon(
                steps,
                fixes.stream()
                        .filter(fix -> periodsS.stream().noneMatch(period -> period.contains(fix.timeS())))
                        .toList(),
                standstills);
    }

    /** The part of the horizon from an instant on, which must have a fix at or after it. */
    Horizon since(double timeS) {
        int first = steps.size() - 1;
        while (first > 0 && steps.get(first).startS() > timeS) {
            first--;
        }
        return new Horizon(
                steps.subList(first, steps.size()),
                fixes.stream().filter(fix -> fix.timeS() >= timeS).toList(),
                standstills);
    }
}
