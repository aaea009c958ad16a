package io.posebound.sim;

import io.posebound.estimation.Settings;
import io.posebound.estimation.method.Method;
import io.posebound.evaluation.Score;
import io.posebound.input.InputException;
import io.posebound.sim.campaign.Tally;
import io.posebound.sim.campaign.Trial;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.drive.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code hw-sim campaign}. */
@Command(
        name = "campaign",
        sortOptions = false,
        description = "Replays many varied drives, and sets the observed miss rate beside the stated risk.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class CampaignCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--drives", paramLabel = "N", description = "How many, of 90 s each. Default: ${DEFAULT-VALUE}.")
    int drives = 100;

    @Option(names = "--seed", paramLabel = "N", description = "Of the first drive; the others count up. Default: 1.")
    long firstSeed = 1;

    @Option(names = "--risk", paramLabel = "P", description = "The risk to state. Default: ${DEFAULT-VALUE}.")
    double risk = Settings.DEFAULT_RISK;

    @Option(names = "--estimator", paramLabel = "NAME", description = "horizon (default), paper or particle.")
    Method method = Method.HORIZON;

    @Option(names = "--keep", paramLabel = "FOLDER", description = "Keeps each drive with a miss there, as seed-N.")
    @Nullable
    Path keep;

    @Override
    public Integer call() throws IOException {
        if (drives < 1) {
            throw new InputException("--drives is " + drives, "Ask for at least one");
        }
        if (!(risk >= 1e-9 && risk <= 0.5)) {
            throw new InputException("--risk is " + risk, "Give a probability from 1e-9 to 0.5");
        }
        Path kept = keep == null ? null : Folders.create(keep);
        List<Trial> trials = new ArrayList<>();
        for (int index = 0; index < drives; index++) {
            Path folder = Folders.temporary();
            Trial trial = Trial.run(firstSeed + index, method, risk, folder);
            trials.add(trial);
            showProgress(trials.size(), trial);
            if (kept != null && trial.score().misses() > 0) {
                copy(folder, Folders.claim(kept.resolve("seed-" + trial.seed()), DriveWriter.SCENARIO_FILE));
            }
            Folders.delete(folder);
        }
        spec.commandLine().getOut().print(Tally.text(trials, risk));
        spec.commandLine().getOut().flush();
        return 0;
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.list(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private void showProgress(int done, Trial trial) {
        Score score = trial.score();
        spec.commandLine()
                .getErr()
                .printf(
                        Locale.ROOT,
                        "%d/%d seed %d, %s: %d misses in %d poses, availability %.3f, median radius %.1f m%n",
                        done,
                        drives,
                        trial.seed(),
                        trial.kind(),
                        score.misses(),
                        score.claims(),
                        score.availability(),
                        score.radiusMedianM());
    }
}
