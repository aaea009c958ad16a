package io.posebound.pipeline;

import io.posebound.estimation.Pose;
import io.posebound.estimation.Predictor;
import io.posebound.estimation.Status;
import io.posebound.geo.GpsTime;
import io.posebound.odometry.MotionSample;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The fast predictor, and the beat of the pose records. One thread drives it, and it waits for nothing. */
final class PredictorStage {
    private static final Pose LOADING = new Pose(Status.STARTING, "loading the map", null);
    private static final Pose UNALIGNED = new Pose(Status.STARTING, "waiting for the receiver's time", null);

    /** Poses are stamped at least this far apart, which is what their formats resolve. */
    private static final double MIN_STAMP_STEP_S = 1e-6;

    /** With more samples waiting than this, they get no pose of their own, so that poses do not fall behind. */
    private static final int MAX_BACKLOG = 32;

    /** A sample lost to overflow is a gap in the odometry, which widens the domain. */
    final Channel<MotionSample> samples = new Channel<>(4096);

    /** The latest result only: one that was not taken in time is replaced. */
    final AtomicReference<Era.@Nullable Result> mailbox = new AtomicReference<>();

    private final Supplier<GnssStage.View> gnss;
    private final Diagnosis diagnosis;
    private final boolean eachSample;
    private final double rateHz;
    private final Consumer<PoseRecord> out;
    private GnssStage.View view;
    private @Nullable Era<?, ?> era;
    private @Nullable Predictor predictor;
    private @Nullable GpsTime lastStamp;
    private boolean hadDomain;
    private double reachedS;
    private double dueS;
    private long seq;
    private volatile PoseRecord latest = new PoseRecord(0, null, 0, LOADING);

    PredictorStage(Supplier<GnssStage.View> gnss, Diagnosis diagnosis, double rateHz, Consumer<PoseRecord> out) {
        this.gnss = gnss;
        this.diagnosis = diagnosis;
        this.rateHz = rateHz;
        this.out = out;
        eachSample = rateHz == Pace.EACH_SAMPLE;
        view = gnss.get();
    }

    /** The newest record. Any thread may ask. */
    PoseRecord latest() {
        return latest;
    }

    /** When the next record is due, unless a sample brings one sooner. */
    double dueS() {
        return dueS;
    }

    /** Takes in the queued samples and the latest result. */
    void takeInputs() {
        Era.Result result = mailbox.getAndSet(null);
        view = gnss.get();
        Era<?, ?> current = view.era();
        if (current != null && !current.equals(era)) {
            era = current;
            predictor =
                    new Predictor(current.model().settings(), current.model().map());
            lastStamp = null;
            hadDomain = false;
        }
        // Samples first, since the result may already rest on some that are still queued here.
        samples.drain(this::add);
        if (result != null && predictor != null && result.era().equals(era)) {
            predictor.accept(result.estimate());
        }
    }

    /** Sends the record for this instant, or for the newest sample's if that is later. */
    void emit(double timeS) {
        reachedS = Math.max(reachedS, timeS);
        // The beat keeps to one grid, and skips what it has missed.
        dueS = eachSample
                ? reachedS + Schedule.IDLE_POSE_PERIOD_S
                : (Math.floor(reachedS * rateHz + 1e-6) + 1) / rateHz;
        Alignment alignment = view.alignment();
        GpsTime stamp = null;
        Pose pose = predictor == null ? LOADING : UNALIGNED;
        if (alignment != null) {
            GpsTime aligned = alignment.gpsTimeAt(reachedS);
            stamp = notBeforeTheLast(aligned);
            if (predictor != null) {
                pose = predictor.poseAt(reachedS, alignment.errorAtS(reachedS) + stamp.secondsSince(aligned));
            }
        }
        hadDomain |= pose.domain() != null;
        if (pose.domain() == null) {
            pose = diagnosis.explain(pose, era == null || hadDomain ? "" : era.cause(), reachedS);
        }
        latest = new PoseRecord(seq++, stamp, view.leapSeconds(), pose);
        out.accept(latest);
    }

    private void add(MotionSample sample) {
        reachedS = Math.max(reachedS, sample.timeS());
        if (predictor != null) {
            predictor.addSample(sample);
        }
        if (eachSample && samples.size() < MAX_BACKLOG) {
            emit(sample.timeS());
        }
    }

    /** A better alignment may move time back a little. The stamps wait for it, and the difference counts as error. */
    private GpsTime notBeforeTheLast(GpsTime time) {
        if (lastStamp == null || time.compareTo(lastStamp) > 0) {
            lastStamp = time;
        } else {
            lastStamp = lastStamp.plusSeconds(MIN_STAMP_STEP_S);
        }
        return lastStamp;
    }
}
