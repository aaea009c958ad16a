package io.posebound.cli;

import io.posebound.config.Configuration;
import io.posebound.drive.DriveFolder;
import io.posebound.estimation.Settings;
import io.posebound.estimation.method.Method;
import io.posebound.evaluation.Reference;
import io.posebound.evaluation.Score;
import io.posebound.evaluation.Scorer;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.GnssMessage;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.can.CanFrame;
import io.posebound.pipeline.Feed;
import io.posebound.pipeline.Model;
import io.posebound.pipeline.PoseRecord;
import io.posebound.pipeline.Replay;
import io.posebound.pipeline.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;

/** A drive, made harder on its way into the pipeline. Each instance serves one replay. */
final class AlteredDrive {
    private final Path folder;
    private final List<Alteration> alterations;
    private double fromS;
    private double toS = Double.POSITIVE_INFINITY;
    private double risk = Settings.DEFAULT_RISK;
    private double lasting = 1;
    private boolean withMap = true;
    private BiConsumer<Double, PoseRecord> watcher = (timeS, record) -> {};

    AlteredDrive(Path folder, Alteration... alterations) {
        this.folder = folder;
        this.alterations = List.of(alterations);
    }

    AlteredDrive between(double startS, double endS) {
        fromS = startS;
        toS = endS;
        return this;
    }

    AlteredDrive atRisk(double newRisk) {
        risk = newRisk;
        return this;
    }

    /** Scales the biases and the shift that the urban model expects, as {@code bias_m} does. */
    AlteredDrive withLastingErrors(double factor) {
        lasting = factor;
        return this;
    }

    AlteredDrive withoutMap() {
        withMap = false;
        return this;
    }

    /** The watcher gets each record with its time into the drive. */
    AlteredDrive watchedBy(BiConsumer<Double, PoseRecord> newWatcher) {
        watcher = newWatcher;
        return this;
    }

    Score score(double warmUpS) throws IOException {
        DriveFolder drive = new DriveFolder(folder);
        Configuration configuration = Configuration.read(drive.configuration());
        Setup setup = Inputs.setup(configuration, configuration.pace());
        Model read = Inputs.model(
                configuration, setup.signals(), Method.HORIZON, Calibration.stated(configuration.vehicle()));
        Settings s = read.settings();
        Model model = Model.of(
                Method.HORIZON,
                new Settings(
                        s.vehicle(),
                        s.odometry(),
                        s.errorModel() instanceof ErrorModel.Urban urban
                                ? new ErrorModel.Urban(lasting * urban.biasM(), urban.offsetDb())
                                : s.errorModel(),
                        risk,
                        s.alertLimitM(),
                        s.paper(),
                        s.datum()),
                withMap ? read.map() : null,
                read.hint());
        Scorer scorer = new Scorer(Reference.read(folder.resolve("reference.csv"), note -> {}), fromS + warmUpS);
        double[] nowS = {0};
        try (Replay replay = new Replay(setup, model, false, record -> {
            scorer.add(record);
            watcher.accept(nowS[0], record);
        })) {
            drive.play(
                    configuration.can().bus(),
                    setup.signals()::wants,
                    into(replay, nowS),
                    replay.counters(),
                    share -> {});
        }
        return scorer.score();
    }

    private Feed into(Feed feed, double[] nowS) {
        return new Feed() {
            @Override
            public void message(GnssMessage message, double timeS) {
                if (message instanceof GnssMessage.Measurements && (timeS < fromS || timeS > toS)) {
                    return;
                }
                List<GnssMessage> messages = List.of(message);
                for (Alteration alteration : alterations) {
                    messages = messages.stream()
                            .flatMap(one -> alteration.of(one, timeS).stream())
                            .toList();
                }
                messages.forEach(one -> feed.message(one, Math.min(timeS, toS)));
            }

            @Override
            public void frames(List<CanFrame> frames, double timeS) {
                if (timeS >= fromS && timeS <= toS) {
                    nowS[0] = timeS;
                    feed.frames(frames, timeS);
                }
            }

            @Override
            public void timeStepped(String cause) {
                feed.timeStepped(cause);
            }
        };
    }
}
