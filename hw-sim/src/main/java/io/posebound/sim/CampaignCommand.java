package io.posebound.sim;

import io.posebound.estimation.Settings;
import io.posebound.estimation.method.Method;
import io.posebound.evaluation.Score;
import io.posebound.input.InputException;
import io.posebound.sim.campaign.Plan;
import io.posebound.sim.campaign.Tally;
import io.posebound.sim.campaign.Theme;
import io.posebound.sim.campaign.Trial;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.drive.Folders;
import io.posebound.sim.scenario.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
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
    /** Where a map has no heights, the simulated road is at this one, and the daemon is told so. */
    private static final String GROUND_HEIGHT_M = "160";

    @Spec
    CommandSpec spec;

    @Option(names = "--drives", paramLabel = "N", description = "How many. Default: ${DEFAULT-VALUE}.")
    int drives = 100;

    @Option(
            names = "--kind",
            split = ",",
            paramLabel = "NAME",
            description = "Kinds of drive, such as ferry, or groups: usual (default), situations, signals, corrections,"
                    + " model, all.")
    List<String> kinds = new ArrayList<>();

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            description = "Of each drive. Default: 60 to 200, by its kind.")
    @Nullable
    Double durationS;

    @Option(
            names = "--map",
            paramLabel = "FILE",
            description = "Drives on this map. The default kind is then lanes, which needs a Lanelet2 map.")
    @Nullable
    Path map;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Sets a scenario key in all drives, such as walls.height_m=20.")
    Map<String, String> overrides = new TreeMap<>();

    @Option(names = "--seed", paramLabel = "N", description = "Of the first drive; the others count up. Default: 1.")
    long firstSeed = 1;

    @Option(names = "--risk", paramLabel = "P", description = "The risk to state. Default: ${DEFAULT-VALUE}.")
    double risk = Settings.DEFAULT_RISK;

    @Option(names = "--estimator", paramLabel = "NAME", description = "horizon (default), paper or particle.")
    Method method = Method.HORIZON;

    @Option(names = "--keep", paramLabel = "FOLDER", description = "Keeps each drive with a miss there, as seed-N.")
    @Nullable
    Path keep;

    @Option(names = "--keep-all", description = "With --keep: the drives without a miss too.")
    boolean keepAll;

    @Override
    public Integer call() throws IOException {
        if (drives < 1) {
            throw new InputException("--drives is " + drives, "Ask for at least one");
        }
        if (!(risk >= 1e-9 && risk <= 0.5)) {
            throw new InputException("--risk is " + risk, "Give a probability from 1e-9 to 0.5");
        }
        if (keepAll && keep == null) {
            throw new InputException("--keep-all has no folder", "Name one with --keep");
        }
        Plan plan = plan();
        Path kept = keep == null ? null : Folders.create(keep);
        List<Trial> trials = new ArrayList<>();
        for (int index = 0; index < drives; index++) {
            Path folder = Folders.temporary();
            try {
                Trial trial = Trial.run(plan, firstSeed + index, folder);
                trials.add(trial);
                showProgress(trials.size(), trial);
                if (kept != null && (keepAll || trial.failures() > 0)) {
                    copy(folder, Folders.claim(kept.resolve("seed-" + trial.seed()), DriveWriter.SCENARIO_FILE));
                }
            } finally {
                Folders.delete(folder);
            }
        }
        spec.commandLine().getOut().print(Tally.text(trials, risk));
        spec.commandLine().getOut().flush();
        return 0;
    }

    private Plan plan() {
        if (durationS != null && !(durationS >= 10 && durationS <= 86_400)) {
            throw new InputException("--duration is " + durationS, "Give 10 to 86400 seconds");
        }
        List<Theme> themes = (kinds.isEmpty() ? List.of(map == null ? "usual" : "lanes") : kinds)
                .stream().flatMap(name -> Theme.named(name).stream()).distinct().toList();
        Map<String, String> keys = new TreeMap<>();
        if (map != null) {
            keys.put("map.file", Scenarios.quoted(map.toAbsolutePath().toString()));
            keys.put("map.ground_height_m", GROUND_HEIGHT_M);
        } else if (themes.contains(Theme.LANES)) {
            throw new InputException("The kind lanes has no map", "Name a Lanelet2 map with --map");
        }
        // A shell takes the quotes off a name.
        overrides.forEach((key, value) ->
                keys.put(key.strip(), value.matches("(?!true$|false$)[a-zA-Z].*") ? Scenarios.quoted(value) : value));
        return new Plan(themes, durationS, keys, method, risk);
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
                        trial.theme().label(),
                        score.misses(),
                        score.claims(),
                        score.availability(),
                        score.radiusMedianM());
    }
}
