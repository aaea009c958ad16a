package io.posebound.cli;

import io.posebound.config.Configuration;
import io.posebound.device.Links;
import io.posebound.device.SerialPorts;
import io.posebound.device.ServiceManager;
import io.posebound.device.ShortSlice;
import io.posebound.device.StateFolder;
import io.posebound.device.Supervisor;
import io.posebound.device.Tap;
import io.posebound.drive.Recorder;
import io.posebound.gnss.RangeMaker;
import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.host.ErrorLog;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.can.MotionSignals;
import io.posebound.output.Outputs;
import io.posebound.output.PoseJson;
import io.posebound.pipeline.Live;
import io.posebound.pipeline.Model;
import io.posebound.pipeline.Rehearsal;
import io.posebound.pipeline.Setup;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine;

/** Puts the daemon together, in the order that gets records out soonest, and supervises it on the main thread. */
final class Daemon {
    private static final long STOP_TIMEOUT_MS = 1000;

    private final Configuration configuration;
    private final Devices devices;
    private final Setup setup;
    private final @Nullable StateFolder state;
    private final Clock clock = Clock.ofHost();
    private final Crew crew = new Crew(Supervisor.PATIENCE);
    private final ErrorLog errors = new ErrorLog(Logger::warn);

    Daemon(Configuration configuration) {
        this.configuration = configuration;
        devices = new Devices(configuration);
        boolean onlyRecords =
                !configuration.hasSignals() && configuration.recorder().isPresent();
        setup = devices.setup(onlyRecords ? MotionSignals.NONE : configuration.motionSignals());
        state = configuration
                .stateFolder()
                .map(folder -> new StateFolder(folder, clock, errors))
                .orElse(null);
    }

    /** Returns the exit status, once a stop is requested or a stage has failed. */
    int run(Shutdown shutdown) throws IOException, InterruptedException {
        try (Outputs outputs = Outputs.open(configuration.outputs());
                Live live = new Live(setup, clock, outputs::send, outputs::send)) {
            live.counters().add("datagrams_sent", outputs::sent);
            live.counters().addTrouble("datagrams_dropped", "datagrams not sent", outputs::dropped);
            try {
                live.start(crew);
                SerialPorts.load(shutdown::stopAndWait);
                Calibration hint = state == null
                        ? Calibration.stated(configuration.vehicle())
                        : state.loadCalibration(configuration.vehicle());
                startLinks(live);
                supervise(live, load(hint), shutdown);
                return CommandLine.ExitCode.OK;
            } catch (Crew.StageFailure e) {
                StringWriter trace = new StringWriter();
                e.printStackTrace(new PrintWriter(trace));
                Logger.error(trace.toString());
                return CommandLine.ExitCode.SOFTWARE;
            } finally {
                crew.stop(STOP_TIMEOUT_MS);
            }
        }
    }

    private void startLinks(Live live) {
        Tap tap = configuration
                .recorder()
                .map(section -> new Recorder.Plan(section.folder(), section.quotaBytes(), section.rotateS()))
                .<Tap>map(plan -> devices.startRecorder(plan, live, crew, clock, errors))
                .orElse(Tap.NONE);
        Links links = devices.start(live, crew, clock, tap, state == null ? new byte[0] : state.loadNavigation());
        if (state != null) {
            crew.startUnwatched("state", state.keeper(links::navigation, live::learnt));
        }
    }

    /** Without signals there is nothing to estimate, and no model. */
    private Future<Optional<Model>> load(Calibration hint) {
        if (setup.signals().isEmpty()) {
            Logger.warn("recording only: [can] names no signals. `posebound calibrate` finds them in a recording");
            return CompletableFuture.completedFuture(Optional.empty());
        }
        long heapBytes = Runtime.getRuntime().totalMemory();
        FutureTask<Optional<Model>> task = new FutureTask<>(() -> {
            Model model = Inputs.model(
                    configuration, setup.signals(), configuration.estimator().method(), hint);
            RangeMaker.warmUp();
            Rehearsal.run(model, new PoseJson()::encode);
            // Gives back what a large map took to load. The pause is not worth it for a heap that has not grown.
            if (Runtime.getRuntime().totalMemory() > heapBytes) {
                System.gc();
            }
            return Optional.of(model);
        });
        Thread loader = new Thread(task, "loader");
        loader.setDaemon(true);
        loader.start();
        return task;
    }

    private void supervise(Live live, Future<Optional<Model>> loading, Shutdown shutdown)
            throws IOException, InterruptedException {
        ServiceManager manager = ServiceManager.of(System.getenv(), errors);
        Supervisor supervisor = new Supervisor(live, crew, clock, manager, errors, new ErrorLog(Logger::info));
        boolean ready = false;
        while (!shutdown.requested()) {
            if (!ready && loading.isDone()) {
                loaded(loading).ifPresent(live::provide);
                Logger.info("ready: {}", devices);
                manager.ready();
                ready = true;
                crew.tunePromptThreads(ShortSlice.load());
            }
            supervisor.step();
            clock.park(Supervisor.PERIOD_S);
        }
        manager.stopping();
        supervisor.logCounts();
        Logger.info("stopping");
    }

    /** A bad map ends the daemon as any bad input does. */
    private static Optional<Model> loaded(Future<Optional<Model>> loading) throws InterruptedException {
        try {
            return loading.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure
                    ? failure
                    : new IllegalStateException("loading failed", e.getCause());
        }
    }
}
