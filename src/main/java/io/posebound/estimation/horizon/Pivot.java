package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.BIAS;
import static io.posebound.estimation.horizon.State.GYRO_SCALE;
import static io.posebound.estimation.horizon.State.YAW;

import io.posebound.interval.Box;
import io.posebound.interval.Interval;
import io.posebound.odometry.MotionStep;
import io.posebound.odometry.Standstills;
import java.util.List;

/**
 * The past instant whose heading and bias the search paves. From the middle of the track, errors of the gyro have half
 * as far to grow as from its end, and heading and bias hardly trade against each other, so boxes fit the solutions.
 *
 * @param seconds the time over which the gyro has been read since
 * @param turnRad what it has read
 * @param driftRad bound on what gaps and the wandering of the bias add to that
 * @param wanderRadS bound on the change of the bias since
 */
record Pivot(
        double timeS, double seconds, double turnRad, double driftRad, double turnVarianceRad2, double wanderRadS) {
    private static final double BEHIND_M = 60;

    static Pivot of(Horizon horizon) {
        List<MotionStep> steps = horizon.steps();
        double leftM = Math.min(BEHIND_M, horizon.pathM() / 2);
        int first = steps.size();
        while (leftM > 0 && first > 0 && steps.get(first - 1).errors().gapRad() < Math.toRadians(1)) {
            leftM -= steps.get(--first).pathM();
        }
        List<MotionStep> since = steps.subList(first, steps.size());
        double timeS = since.isEmpty() ? horizon.timeS() : since.get(0).startS();
        return new Pivot(
                timeS,
                since.stream().mapToDouble(MotionStep::durationS).sum(),
                since.stream().mapToDouble(MotionStep::turnRad).sum(),
                since.stream().mapToDouble(step -> driftRad(step, timeS)).sum(),
                since.stream()
                        .mapToDouble(step -> step.errors().turnVarianceRad2())
                        .sum(),
                Standstills.wanderRadS(horizon.timeS() - timeS));
    }

    /** Bounds the error of a step's turn that the bias at another instant does not explain, white noise apart. */
    static double driftRad(MotionStep step, double timeS) {
        double apartS = Math.max(step.endS() - timeS, timeS - step.startS());
        return step.errors().gapRad() + Standstills.wanderRadS(apartS) * step.durationS();
    }

    double[] toPresent(double[] state) {
        return turned(state, 1);
    }

    double[] fromPresent(double[] state) {
        return turned(state, -1);
    }

    /** Makes a box of headings and biases at the pivot hold those of the present. */
    void toPresent(Box box, double sigmas) {
        Interval bias = Interval.of(box.lo(BIAS), box.hi(BIAS));
        Interval yaw = bias.mul(-seconds)
                .add(Interval.around(turnRad, driftRad + sigmas * Math.sqrt(turnVarianceRad2)))
                .mul(Interval.of(box.lo(GYRO_SCALE), box.hi(GYRO_SCALE)).add(1))
                .add(Interval.of(box.lo(YAW), box.hi(YAW)));
        box.set(YAW, yaw.lo(), yaw.hi());
        box.set(BIAS, bias.lo() - wanderRadS, bias.hi() + wanderRadS);
    }

    private double[] turned(double[] state, int sign) {
        double[] turned = state.clone();
        turned[YAW] += sign * (1 + state[GYRO_SCALE]) * (turnRad - state[BIAS] * seconds);
        return turned;
    }
}
