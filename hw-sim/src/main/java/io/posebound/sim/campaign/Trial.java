package io.posebound.sim.campaign;

import io.posebound.cli.DriveReplay;
import io.posebound.estimation.method.Method;
import io.posebound.evaluation.Reference;
import io.posebound.evaluation.Score;
import io.posebound.evaluation.Scorer;
import io.posebound.output.PoseJson;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.ScenarioReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One drive of a campaign, and how the estimator did on it. */
public record Trial(long seed, Score score) {
    /** Generates the drive in a folder, replays it in this process, and scores the records as they would be sent. */
    public static Trial run(long seed, Method method, double risk, Path folder) throws IOException {
        Path name = folder.resolve(DriveWriter.SCENARIO_FILE);
        DriveWriter.write(ScenarioReader.parse(name, Theme.scenario(seed)), folder);
        Files.writeString(
                folder.resolve(DriveWriter.CONFIGURATION_FILE),
                "\n[estimator]\nmethod = \"" + method.name().toLowerCase(Locale.ROOT) + "\"\nrisk = " + risk + "\n",
                StandardOpenOption.APPEND);
        List<String> records = new ArrayList<>();
        new DriveReplay(folder, null, null, null).run(record -> records.add(PoseJson.write(record)));
        Files.write(folder.resolve("poses.jsonl"), records);
        Reference reference = Reference.read(folder.resolve(DriveWriter.REFERENCE_FILE), note -> {});
        Scorer scorer = new Scorer(reference, Scorer.DEFAULT_WARM_UP_S);
        records.forEach(record -> scorer.add(PoseJson.read(record)));
        return new Trial(seed, scorer.score());
    }

    public String kind() {
        return Theme.of(seed).label();
    }
}
