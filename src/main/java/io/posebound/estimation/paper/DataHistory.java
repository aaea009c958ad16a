package io.posebound.estimation.paper;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.Status;
import io.posebound.odometry.MotionSample;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The second stage (section V-A): the position buffer, and the odometry from its oldest position to the present. */
final class DataHistory implements Stages.HorizonManager<Fix, Horizon> {
    /** Over five minutes at 100 Hz. Positions that are older than the odometry go with it. */
    static final int MOST_SAMPLES = 1 << 15;

    /** Odometry is kept this long for positions that come late. */
    private static final double LATEST_FIX_S = 10;

    private static final int MOST_EARLY_FIXES = 64;

    /** So many empty sets in a row are no accident at any risk in use. */
    private static final int CONTRADICTIONS_FOR_A_FAULT = 3;

    private final int faults;
    private final Mileage mileage;
    private final PositionBuffer buffer;
    private final Deque<MotionSample> samples = new ArrayDeque<>();
    /** Positions that the odometry has not reached yet. */
    private final Deque<Fix.Position> early = new ArrayDeque<>();

    private Status withoutDomain = Status.STARTING;
    private String shortage = "waiting for ranges";
    private String contradiction = "";
    private int contradictions;

    DataHistory(Settings.Paper settings, Mileage mileage) {
        this.faults = settings.faults();
        this.mileage = mileage;
        this.buffer = new PositionBuffer(settings);
    }

    @Override
    public void addFix(Fix fix) {
        if (fix instanceof Fix.Position position) {
            contradictions = 0;
            shortage = "gathering positions";
            early.add(position);
            if (early.size() > MOST_EARLY_FIXES) {
                early.remove();
            }
            admit();
        } else if (fix instanceof Fix.None none) {
            shortage = none.reason();
            if (none.contradiction()) {
                contradiction = none.reason();
                contradictions++;
            }
        }
    }

    @Override
    public void addSample(MotionSample sample) {
        mileage.add(sample);
        if (sample.speedMps() != 0 || samples.isEmpty()) {
            buffer.movedAt(sample.timeS());
        }
        samples.add(sample);
        if (samples.size() > MOST_SAMPLES) {
            samples.remove();
        }
        admit();
    }

    @Override
    public @Nullable Horizon snapshot() {
        if (samples.isEmpty()) {
            return null;
        }
        double nowS = samples.getLast().timeS();
        buffer.forgetBefore(samples.getFirst().timeS());
        List<Fix.Position> positions = buffer.positions();
        dropSamplesBefore(Math.min(
                nowS - LATEST_FIX_S,
                positions.isEmpty() ? nowS : positions.get(0).timeS() - 1));
        if (contradictions >= CONTRADICTIONS_FOR_A_FAULT) {
            return new Horizon.Unusable(new Estimate.Absent(nowS, Status.FAULT, contradiction));
        }
        if (positions.size() <= faults) {
            return new Horizon.Unusable(new Estimate.Absent(nowS, withoutDomain, shortage));
        }
        withoutDomain = Status.FAULT;
        return new Horizon.Usable(positions, List.copyOf(samples));
    }

    /** Forgets every position and the prior of the facet selection, since any of them may be the wrong one. */
    void restart(String reason) {
        buffer.forgetBefore(Double.POSITIVE_INFINITY);
        early.clear();
        mileage.leap();
        shortage = reason;
    }

    private void admit() {
        while (!early.isEmpty()
                && !samples.isEmpty()
                && early.element().timeS() <= samples.getLast().timeS()) {
            Fix.Position position = early.remove();
            if (position.timeS() >= samples.getFirst().timeS()) {
                buffer.add(position);
            }
        }
    }

    /** Keeps the last sample before that time. */
    private void dropSamplesBefore(double timeS) {
        MotionSample kept = samples.remove();
        while (!samples.isEmpty() && samples.element().timeS() <= timeS) {
            kept = samples.remove();
        }
        samples.addFirst(kept);
    }
}
