package io.posebound.pipeline;

import io.posebound.estimation.Domain;
import io.posebound.geo.Geodetic;
import io.posebound.geo.Vec3;
import io.posebound.gnss.GnssMessage;
import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.can.CanFrame;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drives the stages with threads: one each for the solver, the estimator and the predictor, while frames are decoded
 * on the thread that reads them. A thread with nothing to do parks until its producer or its schedule wakes it.
 */
public final class Live implements Feed, AutoCloseable {
    /** An idle thread still turns this often, to show that it is alive. */
    private static final double MAX_PARK_S = 0.2;

    /** Over a minute of epochs. A message lost to overflow is an epoch less, or an ephemeris until it is sent again. */
    private final Channel<Stamped<GnssMessage>> messages = new Channel<>(2048);

    private final AtomicReference<@Nullable Model> loaded = new AtomicReference<>();
    private final AtomicReference<@Nullable String> step = new AtomicReference<>();
    private final Clock clock;
    private final WorkerPool workers;
    private final Pipeline pipeline;
    private final Consumer<HealthRecord> health;
    private final boolean eachSample;
    private volatile @Nullable Thread solverThread;
    private volatile @Nullable Thread estimatorThread;
    private volatile @Nullable Thread predictorThread;
    private double healthDueS;

    /** Both consumers are called on the predictor's thread, and must not wait. */
    public Live(Setup setup, Clock clock, Consumer<PoseRecord> poses, Consumer<HealthRecord> health) {
        this.clock = clock;
        this.health = health;
        eachSample = setup.pace().poseRateHz() == Pace.EACH_SAMPLE;
        workers = new WorkerPool(setup.pace().workers());
        pipeline = new Pipeline(setup, () -> new ArrivalAligner(setup.latency()), workers, poses);
        pipeline.counters.addTrouble("overflow_messages", "receiver messages lost in a full queue", messages::dropped);
    }

    /** Records flow from now on. */
    public void start(Crew crew) {
        predictorThread = crew.startPrompt("predictor", this::predict);
        solverThread = crew.start("solver", this::solve);
        estimatorThread = crew.start("estimator", this::estimate);
    }

    /** Estimation begins. Any thread may call this, once. */
    public void provide(Model model) {
        loaded.set(model);
        LockSupport.unpark(solverThread);
    }

    @Override
    public void message(GnssMessage message, double timeS) {
        messages.offer(new Stamped<>(message, timeS));
        LockSupport.unpark(solverThread);
    }

    @Override
    public void frames(List<CanFrame> frames, double timeS) {
        long before = pipeline.can.samples.get();
        pipeline.can.accept(frames, timeS);
        if (eachSample && pipeline.can.samples.get() != before) {
            LockSupport.unpark(predictorThread);
        }
    }

    @Override
    public void timeStepped(String cause) {
        step.set(cause);
        LockSupport.unpark(solverThread);
    }

    public LinkMonitor receiver() {
        return pipeline.diagnosis.receiver;
    }

    public LinkMonitor adapter() {
        return pipeline.diagnosis.adapter;
    }

    public LinkMonitor base() {
        return pipeline.gnss.base;
    }

    public Counters counters() {
        return pipeline.counters;
    }

    public PoseRecord latest() {
        return pipeline.latest();
    }

    /** The latest point estimate, or else a rough position; null before there is either. */
    public @Nullable Geodetic whereabouts() {
        Domain domain = latest().pose().domain();
        Vec3 near = pipeline.gnss.nearEcef();
        return domain != null ? domain.point() : near == null ? null : Geodetic.ofEcef(near);
    }

    /** What is wrong with the inputs now, a line each. */
    public List<String> problems() {
        return pipeline.diagnosis.problems(clock.nowS());
    }

    /** The calibration of the newest estimate. */
    public @Nullable Calibration learnt() {
        return pipeline.estimator.learnt();
    }

    @Override
    public void close() {
        workers.close();
    }

    private void solve() {
        Model model = loaded.getAndSet(null);
        if (model != null) {
            pipeline.gnss.start(model);
        }
        String cause = step.getAndSet(null);
        if (cause != null) {
            pipeline.gnss.restart(cause);
        }
        if (messages.drain(message -> pipeline.gnss.accept(message.value(), message.timeS(), clock.nowS())) > 0) {
            LockSupport.unpark(estimatorThread);
        } else {
            clock.park(MAX_PARK_S);
        }
    }

    private void estimate() {
        Era.Result result = pipeline.estimator.step(clock.nowS(), Schedule.SOLVE_DEADLINE_S);
        if (result != null) {
            pipeline.predictor.mailbox.set(result);
            LockSupport.unpark(predictorThread);
        }
        parkUntil(pipeline.estimator.dueS());
    }

    private void predict() {
        // Health first: its first record is slow to make, and so delays the first pose and not the second.
        double nowS = clock.nowS();
        if (nowS >= healthDueS) {
            healthDueS = (Math.floor(nowS / Schedule.HEALTH_PERIOD_S) + 1) * Schedule.HEALTH_PERIOD_S;
            health.accept(pipeline.health(nowS));
        }
        pipeline.predictor.takeInputs();
        nowS = clock.nowS();
        if (nowS >= pipeline.predictor.dueS()) {
            pipeline.predictor.emit(nowS);
        }
        parkUntil(Math.min(pipeline.predictor.dueS(), healthDueS));
    }

    private void parkUntil(double timeS) {
        clock.park(Math.min(MAX_PARK_S, timeS - clock.nowS()));
    }
}
