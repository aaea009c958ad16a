package io.posebound.cli;

import io.posebound.config.Configuration;
import io.posebound.drive.DriveFolder;
import io.posebound.estimation.method.Method;
import io.posebound.evaluation.Reference;
import io.posebound.evaluation.Score;
import io.posebound.evaluation.Scorer;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Measurement;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.can.CanFrame;
import io.posebound.pipeline.Feed;
import io.posebound.pipeline.Model;
import io.posebound.pipeline.Replay;
import io.posebound.pipeline.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A part of a drive, made harder on its way into the pipeline.
 *
 * @param biasM each satellite gets a constant range error of up to this, either way
 * @param gainDb is added to each signal strength, as by another antenna
 */
record AlteredDrive(Path folder, double fromS, double toS, boolean gpsAlone, double biasM, double gainDb, long seed) {
    Score score(Method method, double warmUpS) throws IOException {
        DriveFolder drive = new DriveFolder(folder);
        Configuration configuration = Configuration.read(drive.configuration());
        Setup setup = Inputs.setup(configuration, configuration.pace());
        Model model = Inputs.model(configuration, setup.signals(), method, Calibration.stated(configuration.vehicle()));
        Scorer scorer = new Scorer(Reference.read(folder.resolve("reference.csv"), note -> {}), fromS + warmUpS);
        try (Replay replay = new Replay(setup, model, false, scorer::add)) {
            drive.play(configuration.can().bus(), setup.signals()::wants, into(replay), replay.counters(), share -> {});
        }
        return scorer.score();
    }

    private Feed into(Feed feed) {
        return new Feed() {
            @Override
            public void message(GnssMessage message, double timeS) {
                if (!(message instanceof GnssMessage.Measurements epoch)) {
                    feed.message(message, Math.min(timeS, toS));
                } else if (timeS >= fromS && timeS <= toS) {
                    feed.message(altered(epoch), timeS);
                }
            }

            @Override
            public void frames(List<CanFrame> frames, double timeS) {
                if (timeS >= fromS && timeS <= toS) {
                    feed.frames(frames, timeS);
                }
            }

            @Override
            public void timeStepped(String cause) {
                feed.timeStepped(cause);
            }
        };
    }

    private GnssMessage altered(GnssMessage.Measurements epoch) {
        return new GnssMessage.Measurements(
                epoch.time(),
                epoch.measurements().stream()
                        .filter(each -> !gpsAlone || each.satellite().constellation() == Constellation.GPS)
                        .map(this::biased)
                        .toList());
    }

    private Measurement biased(Measurement raw) {
        long own = 1000 * seed + 1_000_003L * raw.satellite().toString().hashCode();
        double errorM = biasM * new SplittableRandom(own).nextDouble(-1, 1);
        return new Measurement(
                raw.satellite(), raw.carrierHz(), raw.pseudorangeM() + errorM, raw.dopplerHz(), raw.cn0DbHz() + gainDb);
    }
}
