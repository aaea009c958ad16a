package io.posebound.estimation;

import io.posebound.map.RoadContractor;
import io.posebound.map.RoadFinder;
import io.posebound.map.RoadMap;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.MotionStep;
import io.posebound.odometry.Odometer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The fast map-constrained predictor (section VII-B): brings the latest estimate, which describes a past instant, up
 * to date with the odometry. Each sample extends one enclosure of the motion since that instant, and a pose moves the
 * estimate's boxes by it in a single step, so nothing wraps.
 */
public final class Predictor {
    /** How far back an estimate may lie, and so how long samples are kept. */
    private static final double OLDEST_ESTIMATE_S = 20;

    /** Beyond this, the bounds on acceleration alone say too little to be of use. */
    private static final double LONGEST_SILENCE_S = 2;

    private final Settings settings;
    private final @Nullable RoadContractor road;
    private final @Nullable RoadFinder finder;
    private final ArrayDeque<MotionSample> samples = new ArrayDeque<>(4096);
    private final Odometer odometer;
    private final double sigmas;
    private Pose absent = new Pose(Status.STARTING, "waiting for the first estimate", null);
    private @Nullable Prediction prediction;

    public Predictor(Settings settings, @Nullable RoadMap map) {
        this.settings = settings;
        this.road = map == null ? null : new RoadContractor(map);
        this.finder = map == null ? null : new RoadFinder(map);
        this.odometer = new Odometer(settings.odometry());
        // Three sums of noise are bounded: the distance, the turn, and the largest turn on the way, which counts twice.
        this.sigmas = Risk.sigmas(settings.risk() * RiskLedger.PREDICTION_SHARE / 4);
    }

    public void addSample(MotionSample sample) {
        samples.addLast(sample);
        while (samples.getFirst().timeS() < sample.timeS() - OLDEST_ESTIMATE_S) {
            samples.removeFirst();
        }
        odometer.add(sample);
    }

    /** Replaces the previous estimate. The two are not intersected: that would let their risks pile up. */
    public void accept(Estimate estimate) {
        if (estimate instanceof Estimate.Absent none) {
            absent = new Pose(none.status(), none.reason(), null);
            prediction = null;
        } else if (estimate instanceof Estimate.Found found) {
            odometer.startAt(found.timeS());
            MotionSample before = null;
            for (MotionSample sample : samples) {
                if (sample.timeS() <= found.timeS()) {
                    before = sample;
                }
            }
            if (before != null) {
                odometer.add(before);
            }
            for (MotionSample sample : samples) {
                if (sample.timeS() > found.timeS()) {
                    odometer.add(sample);
                }
            }
            prediction = new Prediction(found, settings);
        }
    }

    /**
     * The pose at a time at or after the last sample.
     *
     * @param timeErrorS bound on the error of the GPS time with which the pose will be stamped
     */
    public Pose poseAt(double timeS, double timeErrorS) {
        Prediction from = prediction;
        if (from == null) {
            return absent;
        }
        if (samples.isEmpty() || timeS - samples.getLast().timeS() > LONGEST_SILENCE_S) {
            return new Pose(Status.FAULT, "no odometry", null);
        }
        Estimate.Found estimate = from.estimate();
        if (timeS - estimate.timeS() > OLDEST_ESTIMATE_S) {
            return new Pose(Status.FAULT, "no recent estimate", null);
        }
        MotionStep step = odometer.until(timeS);
        Domain domain = from.after(step, sigmas, timeErrorS, estimate.onMap() ? road : null, finder);
        if (domain == null) {
            return new Pose(Status.FAULT, "the odometry leads off the map", null);
        }
        return Domains.pose(domain, estimate.caveat(), settings.alertLimitM());
    }
}
