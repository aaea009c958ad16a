package io.posebound.pipeline;

import io.posebound.gnss.GnssMessage;
import io.posebound.odometry.can.CanFrame;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drives the stages from one loop, on the time of the data. A record is made before any later input is taken, and a
 * result takes effect after a modelled delay, so the records are causal and do not depend on the machine.
 */
public final class Replay implements Feed, AutoCloseable {
    private final WorkerPool workers;
    private final Pipeline pipeline;
    private Era.@Nullable Result pending;
    private double pendingAtS;
    private double nowS;

    /**
     * A replay at time zero.
     *
     * @param arrivalTimes whether epochs are stamped with their arrival, rather than with their own time
     */
    public Replay(Setup setup, Model model, boolean arrivalTimes, Consumer<PoseRecord> out) {
        workers = new WorkerPool(setup.pace().workers());
        pipeline = new Pipeline(
                setup, () -> arrivalTimes ? new ArrivalAligner(setup.latency()) : new StampAligner(), workers, out);
        pipeline.diagnosis.receiver.opened();
        pipeline.diagnosis.adapter.opened();
        pipeline.gnss.start(model);
    }

    @Override
    public void message(GnssMessage message, double timeS) {
        advanceTo(timeS);
        pipeline.diagnosis.receiver.valid(nowS);
        pipeline.gnss.accept(message, timeS, nowS);
    }

    @Override
    public void frames(List<CanFrame> frames, double timeS) {
        advanceTo(timeS);
        pipeline.diagnosis.adapter.valid(nowS);
        pipeline.can.accept(frames, nowS);
        takeInputs();
    }

    @Override
    public void timeStepped(String cause) {
        pipeline.gnss.restart(cause);
    }

    public Counters counters() {
        return pipeline.counters;
    }

    /** Makes the record that is due at the time of the last input, if one is, and reports on the whole replay. */
    public HealthRecord finish() {
        advanceTo(Math.nextUp(nowS));
        return pipeline.health(nowS);
    }

    @Override
    public void close() {
        workers.close();
    }

    /** Does all that is due before this time. */
    private void advanceTo(double timeS) {
        while (true) {
            double solveS = Math.max(nowS, pipeline.estimator.dueS());
            double recordS = pipeline.predictor.dueS();
            if (Math.min(solveS, recordS) >= timeS) {
                nowS = Math.max(nowS, timeS);
                return;
            }
            nowS = Math.max(nowS, Math.min(solveS, recordS));
            pipeline.can.accept(List.of(), nowS);
            takeInputs();
            if (pipeline.predictor.dueS() <= nowS) {
                pipeline.predictor.emit(nowS);
            }
            // A step before every record keeps the queues short. Solves are never closer than the modelled delay.
            Era.Result result = pipeline.estimator.step(nowS, Double.POSITIVE_INFINITY);
            if (result != null) {
                deliverPending();
                pending = result;
                pendingAtS = nowS + Schedule.MODELLED_SOLVE_S;
            }
        }
    }

    private void takeInputs() {
        if (pendingAtS <= nowS) {
            deliverPending();
        }
        pipeline.predictor.takeInputs();
    }

    private void deliverPending() {
        if (pending != null) {
            pipeline.predictor.mailbox.set(pending);
            pending = null;
        }
    }
}
