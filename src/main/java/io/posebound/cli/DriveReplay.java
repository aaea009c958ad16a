package io.posebound.cli;

import io.posebound.config.Configuration;
import io.posebound.drive.DriveFolder;
import io.posebound.estimation.method.Method;
import io.posebound.input.InputException;
import io.posebound.odometry.Calibration;
import io.posebound.pipeline.Counters;
import io.posebound.pipeline.HealthRecord;
import io.posebound.pipeline.Intake;
import io.posebound.pipeline.Model;
import io.posebound.pipeline.Pace;
import io.posebound.pipeline.PoseRecord;
import io.posebound.pipeline.Replay;
import io.posebound.pipeline.Setup;
import io.posebound.pipeline.Transit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A drive, ready to be replayed: by the command, or within the process of a campaign or a benchmark. */
public final class DriveReplay {
    private final DriveFolder drive;
    private final Configuration configuration;
    private final Setup setup;
    private final Model model;
    private Intake intake;

    /** How a replay went: its last health record, and the totals that should have been zero, in words. */
    record Outcome(HealthRecord health, String troubles) {}

    /** Reads the configuration, the DBC and the map. Each null stands for what the drive's own configuration says. */
    public DriveReplay(
            Path folder, @Nullable Path configurationFile, @Nullable Method method, @Nullable Integer workers) {
        if (workers != null && (workers < 1 || workers > Pace.MAX_WORKERS)) {
            throw new InputException("--workers is " + workers, "Give a number from 1 to " + Pace.MAX_WORKERS);
        }
        drive = new DriveFolder(folder);
        configuration = Configuration.read(configurationFile == null ? drive.configuration() : configurationFile);
        intake = configuration.intake();
        Pace pace = configuration.pace();
        setup = Inputs.setup(configuration, workers == null ? pace : pace.withWorkers(workers));
        model = Inputs.model(
                configuration,
                setup.signals(),
                method == null ? configuration.estimator().method() : method,
                Calibration.stated(configuration.vehicle()));
    }

    /** Leaves the corrections out from now on, whatever is configured. */
    public DriveReplay withoutCorrections() {
        intake = intake.withoutCorrections();
        return this;
    }

    /** Replays the whole drive, as often as it is called, and returns the health at its end. */
    public HealthRecord run(Consumer<PoseRecord> out) {
        return run(out, share -> {}).health();
    }

    Outcome run(Consumer<PoseRecord> out, DoubleConsumer progress) {
        Transit transit = new Transit();
        try (Replay replay = new Replay(setup.with(transit), model, drive.hasArrivalTimes(), out)) {
            drive.with(intake, transit)
                    .play(configuration.can().bus(), setup.signals()::wants, replay, replay.counters(), progress);
            return new Outcome(
                    replay.finish(), Counters.describe(replay.counters().troubles()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every file that belongs to the drive or that its configuration names. */
    List<Path> files() {
        List<Path> files = new ArrayList<>(drive.files());
        files.add(configuration.file());
        Optional.ofNullable(configuration.can().dbc()).ifPresent(files::add);
        configuration.map().ifPresent(map -> files.add(map.file()));
        return files;
    }
}
