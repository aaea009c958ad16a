package io.posebound.sim.campaign;

import io.posebound.cli.DriveReplay;
import io.posebound.evaluation.Reference;
import io.posebound.evaluation.Score;
import io.posebound.evaluation.Scorer;
import io.posebound.evaluation.Verdict;
import io.posebound.geo.GpsTime;
import io.posebound.output.PoseJson;
import io.posebound.pipeline.PoseRecord;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.ScenarioReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** One drive of a campaign, and how the estimator did on it. */
public record Trial(Theme theme, long seed, Score score, Findings findings) {
    /** Generates the drive in a folder, replays it in this process, and scores the records as they would be sent. */
    public static Trial run(Plan plan, long seed, Path folder) throws IOException {
        Scenario scenario = ScenarioReader.parse(Path.of("the campaign's scenario"), plan.scenario(seed));
        DoubleSummaryStatistics aboardS = new DoubleSummaryStatistics();
        DriveWriter.write(scenario, folder, truth -> {
            if (truth.aboard()) {
                aboardS.accept(truth.timeS());
            }
        });
        Files.writeString(
                folder.resolve(DriveWriter.CONFIGURATION_FILE),
                "\n[estimator]\nmethod = \"" + plan.method().name().toLowerCase(Locale.ROOT) + "\"\nrisk = "
                        + plan.risk() + "\n",
                StandardOpenOption.APPEND);
        List<String> records = new ArrayList<>();
        new DriveReplay(folder, null, null, null).run(record -> records.add(PoseJson.write(record)));
        Files.write(folder.resolve("poses.jsonl"), records);
        Reference reference = Reference.read(folder.resolve(DriveWriter.REFERENCE_FILE), note -> {});
        Scorer scorer = new Scorer(reference, Scorer.DEFAULT_WARM_UP_S);
        Path map = scenario.map().file();
        Findings findings = new Findings(
                map != null && plan.theme(seed) == Theme.LANES ? Lanes.read(map) : null,
                aboardS.getMin(),
                aboardS.getMax());
        for (String line : records) {
            PoseRecord record = PoseJson.read(line);
            Verdict verdict = scorer.add(record);
            GpsTime time = record.time();
            if (time != null) {
                findings.add(time.secondsSince(scenario.start()), record.pose(), verdict);
            }
        }
        return new Trial(plan.theme(seed), seed, scorer.score(), findings);
    }

    /** Poses with a false domain, a false further bound or the wrong lanes; a pose may count for each. */
    public long failures() {
        return score.misses() + findings.freeMisses + score.details().height().misses() + findings.wrongLanes;
    }
}
