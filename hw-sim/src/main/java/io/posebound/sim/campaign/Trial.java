package io.posebound.sim.campaign;

import io.posebound.cli.Main;
import io.posebound.evaluation.PoseFile;
import io.posebound.evaluation.Reference;
import io.posebound.evaluation.Score;
import io.posebound.evaluation.Scorer;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.scenario.ScenarioReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** One drive of a campaign, and how the estimator did on it. */
public record Trial(long seed, Score score) {
    /** Generates the drive in a folder, runs {@code posebound replay} on it in this process, and scores it. */
    public static Trial run(long seed, String estimator, double risk, Path folder) throws IOException {
        DriveWriter.write(
                ScenarioReader.parse(folder.resolve(DriveWriter.SCENARIO_FILE), Theme.scenario(seed)), folder);
        Files.writeString(
                folder.resolve(DriveWriter.CONFIGURATION_FILE),
                "\n[estimator]\nmethod = \"" + estimator + "\"\nrisk = " + risk + "\n",
                StandardOpenOption.APPEND);
        Path poses = folder.resolve("poses.jsonl");
        StringWriter messages = new StringWriter();
        PrintWriter quiet = new PrintWriter(messages);
        String[] command = {
            "replay",
            folder.toAbsolutePath().toString(),
            "--out",
            poses.toAbsolutePath().toString()
        };
        if (Main.commandLine().setOut(quiet).setErr(quiet).execute(command) != 0) {
            throw new IOException("the replay of seed " + seed + " in " + folder + " failed: " + messages);
        }
        Reference reference = Reference.read(folder.resolve(DriveWriter.REFERENCE_FILE), note -> {});
        Scorer scorer = new Scorer(reference, Scorer.DEFAULT_WARM_UP_S);
        PoseFile.read(poses, scorer::add, note -> {});
        return new Trial(seed, scorer.score());
    }

    public String kind() {
        return Theme.of(seed).label();
    }
}
