package io.posebound.estimation.horizon.history;

import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.horizon.errors.SignalLevel;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.MotionStep;
import io.posebound.odometry.Odometer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts the odometry at each epoch, and keeps the nodes of the horizon. Where no epoch comes, it cuts once a second. */
public final class History implements Stages.HorizonManager<Epoch, Horizon> {
    /** No epoch in a horizon is older than this, unless it is the only one. */
    public static final double OLDEST_S = Retention.OLDEST_S;

    /** Samples wait this long for an epoch that is late. */
    private static final double WAIT_S = 1.5;

    private static final double BLIND_PERIOD_S = 1;
    private static final int MOST_WAITING_EPOCHS = 64;

    /** After this long at rest with no satellite, the vehicle may be on a ferry, a train or a lift. */
    private static final double CARRIED_AFTER_S = 22;

    private static final int SKY_SATELLITES = 3;

    private final boolean yawFromWheels;
    private final Odometer odometer;
    private final LegMaker legs;
    private final SignalLevel level = new SignalLevel();
    private final ArrayDeque<MotionSample> samples = new ArrayDeque<>();
    private final ArrayDeque<Epoch> epochs = new ArrayDeque<>();
    private final List<Node> nodes = new ArrayList<>();
    private final SpeedLog speeds = new SpeedLog();
    private Run run = Run.since(Double.NEGATIVE_INFINITY);
    private double cutS = Double.NaN;
    private double keepFromS = Double.POSITIVE_INFINITY;
    private double blindRestS;
    private double carriedS;
    private boolean changed;

    public History(Settings settings) {
        yawFromWheels = settings.odometry().yawFromWheels();
        odometer = new Odometer(settings.odometry());
        legs = new LegMaker(settings);
    }

    @Override
    public void addFix(Epoch epoch) {
        if (epochs.size() == MOST_WAITING_EPOCHS) {
            epochs.removeFirst();
        }
        epochs.addLast(epoch);
    }

    @Override
    public void addSample(MotionSample sample) {
        speeds.add(sample);
        if (Double.isNaN(cutS)) {
            odometer.add(sample);
            cutS = sample.timeS();
        } else {
            samples.addLast(sample);
        }
    }

    /** Null until there is a new node. */
    @Override
    public @Nullable Horizon snapshot() {
        while (!samples.isEmpty()) {
            double reachedS = samples.getLast().timeS();
            epochs.removeIf(epoch -> epoch.timeS() <= cutS);
            Epoch next = epochs.peekFirst();
            if (next != null && next.timeS() <= reachedS && next.timeS() < cutS + BLIND_PERIOD_S + WAIT_S) {
                cut(next.timeS(), next);
            } else if (reachedS >= cutS + BLIND_PERIOD_S + WAIT_S) {
                cut(cutS + BLIND_PERIOD_S, null);
            } else {
                break;
            }
        }
        boolean fresh = changed && !nodes.isEmpty();
        changed = false;
        return fresh ? horizon() : null;
    }

    public Horizon horizon() {
        return new Horizon(List.copyOf(nodes), level.topDbHz(), run, carriedS);
    }

    public SpeedLog speeds() {
        return speeds;
    }

    /** The newest run is now known to go as it stands, or the other way. */
    public void direct(boolean reversed) {
        nodes.replaceAll(node -> node.timeS() > run.sinceS() ? node.directed(reversed, yawFromWheels) : node);
        run = new Run(run.sinceS(), run.pathM(), run.reversed() != reversed, true, run.forward());
    }

    /** Road after this time does not push older nodes out; infinite for the usual rule. */
    public void holdFrom(double timeS) {
        keepFromS = timeS;
    }

    /** Starts again from the newest epoch. */
    public void restart() {
        double timeS = horizon().newestEpoch().timeS();
        nodes.removeIf(node -> node.timeS() < timeS);
    }

    /** Drops what the satellites said between two times, and allows that the odometry erred there by {@code sigmaM}. */
    public void distrust(double afterS, double untilS, double sigmaM) {
        double fromS = Math.max(afterS, nodes.get(0).timeS());
        double perS = sigmaM * sigmaM / (untilS - fromS);
        nodes.replaceAll(node -> node.timeS() > fromS && node.timeS() <= untilS
                ? node.with(node.leg().loosened(perS * node.leg().durationS())).blind()
                : node);
    }

    private void cut(double timeS, @Nullable Epoch epoch) {
        while (samples.getFirst().timeS() < timeS) {
            odometer.add(samples.removeFirst());
        }
        MotionSample next = samples.getFirst();
        MotionStep step = odometer.cutAt(timeS, next);
        if (step.errors().creepM() > 0 || step.errors().gapRad() > 0) {
            run = Run.since(cutS);
        }
        cutS = timeS;
        watchForCarriage(step, epoch);
        if (epoch != null) {
            level.add(epoch.ranges().ranges(), step.pathM());
        }
        Leg leg = legs.of(step, epoch, run.known() ? 0 : run.pathM());
        double speedMps = (step.speedMps() + next.speedMps()) / 2;
        double accelerationMps2 = 2 * (speedMps - leg.wayM() / step.durationS()) / Math.max(0.5, step.durationS());
        Motion motion = new Motion(
                speedMps,
                (step.yawRateRadS() + next.yawRateRadS()) / 2,
                accelerationMps2,
                !step.ambiguous(),
                step.errors().gapM() > 0);
        add(new Node(timeS, leg, motion, epoch), step.ambiguous());
    }

    private void add(Node node, boolean ambiguous) {
        boolean told = run.known() && run.pathM() > 0 && (run.reversed() || isTold());
        boolean forward = run.forward() || node.motion().speedMps() > Odometer.FASTEST_REVERSE_MPS;
        nodes.add(told ? node.directed(run.reversed(), yawFromWheels) : node);
        run = new Run(
                run.sinceS(),
                run.pathM() + node.leg().pathM(),
                run.reversed(),
                told || (run.known() && !ambiguous),
                forward);
        if (forward && (run.reversed() || !run.known())) {
            direct(run.reversed());
        }
        Retention.forget(nodes, keepFromS);
        Retention.thin(nodes, run.sinceS());
        changed = true;
    }

    /** Whether the run's newest node so far has a known direction, which then holds for the next too. */
    private boolean isTold() {
        return !nodes.isEmpty() && nodes.get(nodes.size() - 1).motion().directionKnown();
    }

    private void watchForCarriage(MotionStep step, @Nullable Epoch epoch) {
        blindRestS = epoch == null && step.stopped() ? blindRestS + step.durationS() : 0;
        if (carriedS > 0 && blindRestS > 0) {
            carriedS += step.durationS();
        } else if (blindRestS >= CARRIED_AFTER_S) {
            carriedS = blindRestS;
        }
        if (carriedS > 0 && epoch != null && epoch.ranges().ranges().size() >= SKY_SATELLITES) {
            nodes.clear();
            carriedS = 0;
        }
    }
}
