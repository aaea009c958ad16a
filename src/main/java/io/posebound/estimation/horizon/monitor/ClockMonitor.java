package io.posebound.estimation.horizon.monitor;

import io.posebound.estimation.horizon.history.Epoch;
import io.posebound.estimation.horizon.history.Horizon;
import io.posebound.estimation.horizon.history.Node;
import io.posebound.estimation.horizon.history.SpeedLog;
import io.posebound.estimation.horizon.history.Velocity;
import java.util.ArrayDeque;

/** Finds how much later the wheels report a speed than the satellites see it. A fit takes up a small lag only. */
public final class ClockMonitor {
    private static final double STEP_S = 0.1;
    private static final int STEPS = 100;
    private static final double HARMFUL_S = 0.55;
    private static final int MOST_EPOCHS = 45;
    private static final double POOREST_SIGMA_MPS = 0.25;

    /** A difference of speeds costs its square in these units, up to a limit. */
    private static final double UNIT_MPS = 0.35;

    private static final double MOST_COST = 4;

    /** A lag must lower the cost by this much, and to this share. */
    private static final double GAIN = 10;

    private static final double SHARE = 0.3;

    private record Speed(double timeS, double mps) {}

    private final ArrayDeque<Speed> speeds = new ArrayDeque<>();
    private double seenS = Double.NEGATIVE_INFINITY;
    private double lagS;

    /** Takes the horizon's new epochs. A lag that was found stands until the speeds show that there is none. */
    public void watch(Horizon horizon, SpeedLog wheels) {
        for (Node node : horizon.nodes()) {
            Epoch epoch = node.epoch();
            if (node.timeS() > seenS && epoch != null) {
                Velocity velocity = epoch.velocity() != null ? epoch.velocity() : epoch.meanVelocity();
                if (velocity != null && velocity.sigmaMps() < POOREST_SIGMA_MPS && velocity.agreeing() > 4.5) {
                    double earlierS = epoch.velocity() != null ? 0 : node.leg().durationS() / 2;
                    speeds.addLast(new Speed(
                            node.timeS() - earlierS, velocity.ecefMps().norm()));
                }
            }
        }
        seenS = horizon.newest().timeS();
        while (speeds.size() > MOST_EPOCHS) {
            speeds.removeFirst();
        }
        double bestS = 0;
        double most = 0;
        for (int step = -STEPS; step <= STEPS; step++) {
            double gain = gain(wheels, lagS, step * STEP_S);
            if (gain > most) {
                most = gain;
                bestS = step * STEP_S;
            }
        }
        lagS = most > GAIN ? bestS : lagS;
    }

    /** Zero unless it is harmful. */
    public double lagS() {
        return Math.abs(lagS) > HARMFUL_S ? lagS : 0;
    }

    /** Over the epochs for which both lags have a reading; zero unless the other lag explains most of the cost. */
    private double gain(SpeedLog wheels, double fromS, double toS) {
        double before = 0;
        double after = 0;
        for (Speed speed : speeds) {
            double one = cost(speed.mps - wheels.speedMps(speed.timeS + fromS));
            double other = cost(speed.mps - wheels.speedMps(speed.timeS + toS));
            if (!Double.isNaN(one + other)) {
                before += one;
                after += other;
            }
        }
        return after < SHARE * before ? before - after : 0;
    }

    private static double cost(double differenceMps) {
        return Math.min(MOST_COST, differenceMps * differenceMps / (UNIT_MPS * UNIT_MPS));
    }
}
