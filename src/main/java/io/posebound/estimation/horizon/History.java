package io.posebound.estimation.horizon;

import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.MotionStep;
import io.posebound.odometry.Odometer;
import io.posebound.odometry.Standstills;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The data-horizon manager. It keeps the best epoch of each few metres of road, and forgets by distance, so a stop
 * costs nothing that is known. In a tunnel the last epochs stay, with the odometry that leads from them to now.
 */
final class History implements Stages.HorizonManager<Fix, Horizon> {
    private static final double STEP_S = 0.2;
    private static final double SPACING_M = 7;
    private static final double LENGTH_M = 600;

    /** So many fixes stay however far behind they are, up to {@link #MOST_STEPS}. */
    private static final int FEWEST_FIXES = 24;

    /** A quarter of an hour of motion. */
    private static final int MOST_STEPS = 4500;

    /** At each end of a stop the vehicle may creep this long below the sensor's threshold. In between it stands. */
    private static final double STOP_EDGE_S = 3;

    /** A gap in the odometry that may hide a larger turn than this leaves nothing of what came before it. */
    private static final double BLINDEST_RAD = Math.toRadians(30);

    /** A fix that has no odometry yet waits for it, unless so many do. */
    private static final int MOST_WAITING = 64;

    /** A step, with the odometer's count at its end. */
    private record Leg(MotionStep step, double pathM) {}

    private final Settings settings;
    private final Odometer odometer;
    private final Standstills standstills = new Standstills();
    private final List<Leg> legs = new ArrayList<>();
    private final List<Fix> waiting = new ArrayList<>();
    private final TreeMap<Long, Fix> fixes = new TreeMap<>();
    private @Nullable Fix newest;
    private double pathM;

    /** The index of the first leg of the present stop that is past its leading edge; -1 when there is none. */
    private int stopMiddle = -1;

    private double stoppedSinceS = Double.NaN;

    History(Settings settings) {
        this.settings = settings;
        this.odometer = new Odometer(settings.odometry());
    }

    @Override
    public void addFix(Fix fix) {
        waiting.add(fix);
        if (waiting.size() > MOST_WAITING) {
            waiting.remove(0);
        }
    }

    @Override
    public void addSample(MotionSample sample) {
        odometer.add(sample);
        if (odometer.durationS() >= STEP_S) {
            closeStep();
        }
    }

    @Override
    public @Nullable Horizon snapshot() {
        if (odometer.durationS() > 0) {
            closeStep();
        }
        if (legs.isEmpty()) {
            return null;
        }
        placeFixes();
        List<Fix> kept = new ArrayList<>(fixes.values());
        Fix last = newest;
        if (last == null || kept.isEmpty()) {
            return null;
        }
        if (last.timeS() > kept.get(kept.size() - 1).timeS()) {
            kept.add(last);
        }
        kept.sort(Comparator.comparingDouble(Fix::timeS));
        return new Horizon(legs.stream().map(Leg::step).toList(), List.copyOf(kept), standstills.readings());
    }

    private void closeStep() {
        MotionStep step = odometer.cut();
        if (step.errors().gapRad() > BLINDEST_RAD) {
            legs.clear();
            fixes.clear();
            newest = null;
            stopMiddle = -1;
            stoppedSinceS = Double.NaN;
            return;
        }
        pathM += step.pathM();
        legs.add(new Leg(step, pathM));
        resolveDirection();
        trimStop(step);
        placeFixes();
        forget();
    }

    /** A vehicle that is known to go forward has done so since it was last slow. */
    private void resolveDirection() {
        for (int i = legs.size() - 1; i > 0; i--) {
            MotionStep later = legs.get(i).step;
            MotionStep earlier = legs.get(i - 1).step;
            double turnaroundMps =
                    settings.odometry().accelerationMps2() * Math.max(later.durationS(), earlier.durationS());
            if (later.ambiguous()
                    || !earlier.ambiguous()
                    || Math.min(later.speedMps(), earlier.speedMps()) < turnaroundMps) {
                return;
            }
            legs.set(i - 1, new Leg(earlier.forward(), legs.get(i - 1).pathM));
        }
    }

    /** Takes the steps that are past both edges of a stop out of the track, and reads the gyro's bias from them. */
    private void trimStop(MotionStep step) {
        double stillRad = settings.vehicle().gyroBiasRadS() * step.durationS()
                + 6 * Math.sqrt(step.errors().turnVarianceRad2());
        if (!step.stopped() || Math.abs(step.turnRad()) > stillRad) {
            stoppedSinceS = Double.NaN;
            stopMiddle = -1;
            return;
        }
        if (Double.isNaN(stoppedSinceS)) {
            stoppedSinceS = step.startS();
        }
        if (stopMiddle < 0 && step.startS() >= stoppedSinceS + STOP_EDGE_S) {
            stopMiddle = legs.size() - 1;
        }
        while (stopMiddle >= 0 && legs.get(stopMiddle).step.endS() <= step.endS() - STOP_EDGE_S) {
            standstills.add(legs.remove(stopMiddle).step);
        }
    }

    private void placeFixes() {
        double firstS = legs.get(0).step.startS();
        double lastS = legs.get(legs.size() - 1).step.endS();
        for (Fix fix : waiting) {
            if (fix.timeS() >= firstS && fix.timeS() <= lastS) {
                long cell = (long) Math.floor(pathAt(fix.timeS()) / SPACING_M);
                fixes.merge(cell, fix, (old, fresh) -> fresh.worth() >= old.worth() ? fresh : old);
                if (newest == null || fix.timeS() > newest.timeS()) {
                    newest = fix;
                }
            }
        }
        waiting.removeIf(fix -> fix.timeS() <= lastS);
    }

    private double pathAt(double timeS) {
        int i = legs.size() - 1;
        while (i > 0 && legs.get(i - 1).step.endS() >= timeS) {
            i--;
        }
        return legs.get(i).pathM;
    }

    private void forget() {
        while (fixes.size() > FEWEST_FIXES && fixes.firstKey() * SPACING_M < pathM - LENGTH_M) {
            fixes.pollFirstEntry();
        }
        double neededS = fixes.isEmpty()
                ? Double.POSITIVE_INFINITY
                : fixes.firstEntry().getValue().timeS();
        int old = Math.max(0, legs.size() - MOST_STEPS);
        while (legs.get(old).pathM < pathM - LENGTH_M && legs.get(old).step.endS() < neededS) {
            old++;
        }
        legs.subList(0, old).clear();
        stopMiddle = stopMiddle < 0 ? -1 : stopMiddle - old;
        double firstS = legs.get(0).step.startS();
        while (!fixes.isEmpty() && fixes.firstEntry().getValue().timeS() < firstS) {
            fixes.pollFirstEntry();
        }
    }
}
