package io.posebound.cli;

import io.posebound.config.Configuration;
import io.posebound.config.GnssSection;
import io.posebound.config.RecorderSection;
import io.posebound.device.Links;
import io.posebound.device.SerialPorts;
import io.posebound.device.ServiceManager;
import io.posebound.device.ShortSlice;
import io.posebound.device.StateFolder;
import io.posebound.device.Supervisor;
import io.posebound.device.Tap;
import io.posebound.drive.Companions;
import io.posebound.drive.Recorder;
import io.posebound.gnss.RangeMaker;
import io.posebound.host.Clock;
import io.posebound.host.Crew;
import io.posebound.host.ErrorLog;
import io.posebound.map.MapSource;
import io.posebound.odometry.Calibration;
import io.posebound.output.Outputs;
import io.posebound.output.PoseJson;
import io.posebound.pipeline.Live;
import io.posebound.pipeline.Model;
import io.posebound.pipeline.Rehearsal;
import io.posebound.pipeline.Setup;
import io.posebound.pipeline.Transit;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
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
    private final Links.Line gnssLine;
    private final Links.Line canLine;
    private final Links.@Nullable Caster caster;
    private final Transit transit = new Transit();
    private final Setup setup;
    private final @Nullable StateFolder state;
    private final Clock clock = Clock.ofHost();
    private final Crew crew = new Crew(Supervisor.PATIENCE);
    private final ErrorLog errors = new ErrorLog(Logger::warn);

    Daemon(Configuration configuration) {
        this.configuration = configuration;
        gnssLine = new Links.Line(
                configuration.gnssPort(), configuration.gnss().line().baud());
        canLine = new Links.Line(
                configuration.canPort(), configuration.can().line().baud());
        caster = Inputs.caster(configuration.corrections(), System.getenv()).orElse(null);
        setup = Inputs.setup(configuration, configuration.pace()).with(transit);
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
        GnssSection gnss = configuration.gnss();
        Links.Receiver receiver = new Links.Receiver(gnss.setup(), gnss.connection(), configuration.intake(), transit);
        Tap tap = configuration
                .recorder()
                .map(section -> startRecorder(section, live))
                .orElse(Tap.NONE);
        Links links = new Links(live, receiver, configuration.can().adapter(), tap, errors);
        links.start(crew, clock, gnssLine, canLine, state == null ? new byte[0] : state.loadNavigation());
        if (caster != null) {
            links.start(crew, clock, caster);
        }
        if (state != null) {
            crew.startUnwatched("state", state.keeper(links::navigation, live::learnt));
        }
    }

    private Tap startRecorder(RecorderSection section, Live live) {
        Path map = configuration.map().map(MapSource::file).orElse(null);
        Recorder recorder = new Recorder(
                new Recorder.Plan(section.folder(), section.quotaBytes(), section.rotateS()),
                new Companions(map, configuration.can().dbc(), configuration::relocated),
                clock,
                errors,
                live.counters());
        crew.startUnwatched("recorder", recorder);
        return recorder;
    }

    private Future<Model> load(Calibration hint) {
        long heapBytes = Runtime.getRuntime().totalMemory();
        FutureTask<Model> task = new FutureTask<>(() -> {
            Model model = Inputs.model(
                    configuration, setup.signals(), configuration.estimator().method(), hint);
            RangeMaker.warmUp();
            Rehearsal.run(model, new PoseJson()::encode);
            // Gives back what a large map took to load. The pause is not worth it for a heap that has not grown.
            if (Runtime.getRuntime().totalMemory() > heapBytes) {
                System.gc();
            }
            return model;
        });
        Thread loader = new Thread(task, "loader");
        loader.setDaemon(true);
        loader.start();
        return task;
    }

    private void supervise(Live live, Future<Model> loading, Shutdown shutdown)
            throws IOException, InterruptedException {
        ServiceManager manager = ServiceManager.of(System.getenv(), errors);
        Supervisor supervisor = new Supervisor(live, crew, clock, manager, errors, new ErrorLog(Logger::info));
        boolean ready = false;
        while (!shutdown.requested()) {
            if (!ready && loading.isDone()) {
                live.provide(loaded(loading));
                Logger.info("ready: GNSS on {}, CAN on {}", gnssLine.port(), canLine.port());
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
    private static Model loaded(Future<Model> loading) throws InterruptedException {
        try {
            return loading.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure
                    ? failure
                    : new IllegalStateException("loading failed", e.getCause());
        }
    }
}
