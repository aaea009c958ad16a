package io.posebound.benchmark;

import io.posebound.config.Configuration;
import io.posebound.drive.DriveFolder;
import io.posebound.estimation.Estimate;
import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.TimedEpoch;
import io.posebound.estimation.method.Method;
import io.posebound.interval.Budget;
import io.posebound.map.RoadMap;
import io.posebound.map.read.MapReader;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.can.MotionSignals;
import io.posebound.pipeline.Model;
import io.posebound.pipeline.Replay;
import io.posebound.pipeline.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the pipeline gave its estimator during a drive, kept so that solves can be timed alone and on equal input. */
record Tape(Settings settings, RoadMap map, List<TimedEpoch> epochs, List<MotionSample> samples) {
    /** One call of {@link Stages.Estimator#solve}; the estimate is null where there was nothing to solve. */
    record Solve(double seconds, @Nullable Estimate estimate) {}

    static Tape of(Path folder) throws IOException {
        DriveFolder drive = new DriveFolder(folder);
        Configuration configuration = Configuration.read(drive.configuration());
        MotionSignals signals = configuration.motionSignals();
        Tape tape = new Tape(
                configuration.settings(signals.resolution()),
                MapReader.read(configuration.map().orElseThrow()),
                new ArrayList<>(),
                new ArrayList<>());
        Setup setup = new Setup(
                signals,
                configuration.pace(),
                configuration.latency(),
                configuration.gnss().constellations(),
                configuration.gnss().connection());
        Model model = new Model(tape.settings, tape.map, tape.stated(), hint -> tape.recorder());
        try (Replay replay = new Replay(setup, model, false, record -> {})) {
            drive.play(null, signals::wants, replay, replay.counters(), share -> {});
        }
        return tape;
    }

    /** New stages of the default method. */
    Stages<?, ?> horizon(RoadMap road) {
        return Method.HORIZON.stages(settings, road, stated());
    }

    /** A stretch of the odometry with so many of its epochs, evenly spaced from its start to its end. */
    Tape window(double fromS, double toS, int epochCount) {
        List<TimedEpoch> within = epochs.stream()
                .filter(epoch -> epoch.timeS() > fromS && epoch.timeS() < toS)
                .toList();
        double firstS = within.get(0).timeS();
        double periodS = samples.get(1).timeS() - samples.get(0).timeS();
        return new Tape(
                settings,
                map,
                IntStream.range(0, epochCount)
                        .mapToObj(i -> within.get(i * (within.size() - 1) / (epochCount - 1)))
                        .toList(),
                samples.stream()
                        .filter(sample -> sample.timeS() >= firstS - 2 * periodS && sample.timeS() <= toS + 2 * periodS)
                        .toList());
    }

    double endS() {
        return samples.get(samples.size() - 1).timeS();
    }

    /** Stages that know nothing yet, at the start of this tape. */
    <F, H> Cursor<F, H> start(Stages<F, H> stages) {
        return new Cursor<>(this, stages);
    }

    private Calibration stated() {
        return Calibration.stated(settings.vehicle());
    }

    private Stages<TimedEpoch, Void> recorder() {
        Stages.HorizonManager<TimedEpoch, Void> keeper = new Stages.HorizonManager<>() {
            @Override
            public void addFix(TimedEpoch epoch) {
                epochs.add(epoch);
            }

            @Override
            public void addSample(MotionSample sample) {
                samples.add(sample);
            }

            @Override
            public @Nullable Void snapshot() {
                return null;
            }
        };
        return new Stages<>(epoch -> epoch, keeper, (horizon, budget) -> {
            throw new AssertionError("there is never a horizon to solve");
        });
    }

    /** Stages on their way through a tape. */
    static final class Cursor<F, H> {
        private final Tape tape;
        private final Stages<F, H> stages;
        private int epoch;
        private int sample;

        private Cursor(Tape tape, Stages<F, H> stages) {
            this.tape = tape;
            this.stages = stages;
        }

        /** Feeds the first two stages, which are not timed. */
        Cursor<F, H> advanceTo(double timeS) {
            for (; sample < tape.samples.size() && tape.samples.get(sample).timeS() <= timeS; sample++) {
                MotionSample next = tape.samples.get(sample);
                stages.horizon().addSample(next);
                for (; epoch < tape.epochs.size() && tape.epochs.get(epoch).timeS() <= next.timeS(); epoch++) {
                    F fix = stages.solver().solve(tape.epochs.get(epoch));
                    if (fix != null) {
                        stages.horizon().addFix(fix);
                    }
                }
            }
            return this;
        }

        Solve solve(Budget budget) {
            H horizon = stages.horizon().snapshot();
            long startNs = System.nanoTime();
            Estimate estimate = horizon == null ? null : stages.estimator().solve(horizon, budget);
            return new Solve((System.nanoTime() - startNs) / 1e9, estimate);
        }
    }
}
