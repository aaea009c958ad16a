package io.posebound.pipeline;

import io.posebound.gnss.RangeMaker;
import io.posebound.interval.Workers;
import io.posebound.odometry.MotionSample;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stages and what joins them. {@link Live} drives them with threads, and {@link Replay} with one loop.
 *
 * <pre>
 * messages -> gnss --fixes----> estimator --latest result--+
 * frames ---> can ---samples-+--^                          v
 *                            +-----------------------> predictor -> records
 * </pre>
 */
final class Pipeline {
    final GnssStage gnss;
    final CanStage can;
    final EstimatorStage estimator;
    final PredictorStage predictor;
    final Diagnosis diagnosis;
    final Counters counters = new Counters();
    private volatile @Nullable PoseRecord sent;

    Pipeline(Setup setup, Supplier<Aligner> aligners, Workers workers, Consumer<PoseRecord> out) {
        estimator = new EstimatorStage(this::era, workers, setup.pace().effort());
        gnss = new GnssStage(
                new RangeMaker(setup.constellations()), aligners, estimator::learnt, estimator.fixes::offer);
        can = new CanStage(setup.signals(), this::distribute);
        diagnosis = new Diagnosis(gnss, can, setup);
        predictor = new PredictorStage(gnss::view, diagnosis, setup.pace().poseRateHz(), record -> send(record, out));

        counters.add("gnss_epochs", gnss.epochs::get);
        counters.add("odometry_samples", can.samples::get);
        counters.addTrouble("gnss_epochs_dropped", "epochs dropped as repeated or late", gnss.droppedEpochs::get);
        counters.addTrouble("can_frames_rejected", "CAN frames rejected for an impossible value", can::rejectedFrames);
        counters.add("odometry_untimed", can::untimedSamples);
        counters.addTrouble("restarts", "restarts after a time step", gnss.restarts::get);
        counters.addTrouble("overflow_fixes", "fixes lost in a full queue", estimator.fixes::dropped);
        counters.addTrouble(
                "overflow_samples",
                "samples lost in a full queue",
                () -> estimator.samples.dropped() + predictor.samples.dropped());
    }

    HealthRecord health(double nowS) {
        GnssStage.View view = gnss.view();
        return new HealthRecord(
                predictor.latest().time(),
                nowS,
                diagnosis.receiver.report(nowS),
                diagnosis.adapter.report(nowS),
                diagnosis.hasEpochs(nowS) ? view.reception().used() : 0,
                estimator.times.summary(),
                counters.values(),
                gnss.base.report(nowS),
                gnss.interference(nowS));
    }

    /** The newest record that was sent. Any thread may ask. */
    PoseRecord latest() {
        PoseRecord record = sent;
        return record == null ? predictor.latest() : record;
    }

    /** The time at which the next record is due is near enough to the present for the age of a flag. */
    private void send(PoseRecord record, Consumer<PoseRecord> out) {
        PoseRecord flagged = diagnosis.flag(record, predictor.dueS());
        sent = flagged;
        out.accept(flagged);
    }

    /** The predictor first: it must have every sample that an estimate rests on. */
    private void distribute(MotionSample sample) {
        predictor.samples.offer(sample);
        estimator.samples.offer(sample);
    }

    private @Nullable Era<?, ?> era() {
        return gnss.view().era();
    }
}
