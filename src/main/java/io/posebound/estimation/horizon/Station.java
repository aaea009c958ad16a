package io.posebound.estimation.horizon;

import io.posebound.odometry.MotionStep;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A past instant at which the track is tested: the reference point against the road, or the antenna against a fix.
 *
 * @param step the index of the step in which it lies
 * @param share how much of that step comes after it
 * @param behindM the way driven since
 * @param unseenM a bound on what the odometry has missed of that way
 */
record Station(
        double timeS,
        int step,
        double share,
        double behindM,
        double unseenM,
        @Nullable Fix fix) {
    private static final double NEAREST_SPACING_M = 3;

    /** The spacing grows with the distance, as the uncertainty of the track does. */
    private static final double SPACING_GROWTH = 0.015;

    /** The stations of a horizon, newest first. The first is the present. */
    static List<Station> of(Horizon horizon) {
        List<Station> stations = new ArrayList<>();
        List<MotionStep> steps = horizon.steps();
        int nextFix = horizon.fixes().size() - 1;
        double behindM = 0;
        double unseenM = 0;
        double nextRoadM = 0;
        for (int i = steps.size() - 1; i >= 0; i--) {
            MotionStep step = steps.get(i);
            double missedM = step.errors().creepM() + step.errors().gapM();
            if (behindM >= nextRoadM) {
                stations.add(new Station(step.endS(), i, 0, behindM, unseenM, null));
                nextRoadM = behindM + NEAREST_SPACING_M + SPACING_GROWTH * behindM;
            }
            while (nextFix >= 0 && horizon.fixes().get(nextFix).timeS() >= step.startS()) {
                Fix fix = horizon.fixes().get(nextFix--);
                double share = Math.max(0, (step.endS() - fix.timeS()) / step.durationS());
                stations.add(new Station(
                        fix.timeS(), i, share, behindM + share * step.pathM(), unseenM + share * missedM, fix));
            }
            behindM += step.pathM();
            unseenM += missedM;
        }
        return List.copyOf(stations);
    }
}
