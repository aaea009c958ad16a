package io.posebound.estimation.paper;

import io.posebound.estimation.Estimate;
import io.posebound.odometry.MotionSample;
import java.util.List;

/** The data history at one instant. */
sealed interface Horizon {
    /** Not enough to solve, or not to be trusted. */
    record Unusable(Estimate.Absent why) implements Horizon {}

    /**
     * The paper's two lists, oldest first.
     *
     * @param positions more than q, all in one frame
     * @param samples from no later than the first position to no earlier than the last
     */
    record Usable(List<Fix.Position> positions, List<MotionSample> samples) implements Horizon {
        double timeS() {
            return samples.get(samples.size() - 1).timeS();
        }

        Fix.Position newest() {
            return positions.get(positions.size() - 1);
        }
    }
}
