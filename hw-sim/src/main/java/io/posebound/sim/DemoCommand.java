package io.posebound.sim;

import io.posebound.evaluation.Evaluation;
import io.posebound.evaluation.Reference;
import io.posebound.sim.bench.Bench;
import io.posebound.sim.bench.Player;
import io.posebound.sim.drive.DriveWriter;
import io.posebound.sim.drive.Folders;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenarios;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code hw-sim demo}. */
@Command(
        name = "demo",
        description =
                "Runs the real daemon against a simulated drive, in real time, and scores the poses that it sends.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class DemoCommand implements Callable<Integer> {
    private static final double WARM_UP_S = 15;

    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "SCENARIO",
            defaultValue = "demo",
            description = "A TOML file or a built-in name. Default: a minute in a town.")
    Path name;

    @Option(
            names = "--dir",
            paramLabel = "FOLDER",
            description = "Where to leave the drive, the poses, the log and the report. Default: a temporary folder.")
    @Nullable
    Path chosenFolder;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Scenario scenario = Scenarios.read(name);
        Path folder = chosenFolder == null
                ? Folders.temporary()
                : Folders.claim(chosenFolder, "drive/" + DriveWriter.SCENARIO_FILE);
        Path drive = folder.resolve("drive");
        DriveWriter.write(scenario, drive);
        Reference reference = Reference.read(drive.resolve(DriveWriter.REFERENCE_FILE), err::println);
        PoseTicker ticker = new PoseTicker(scenario.start(), reference, out);
        Player.Summary summary;
        try (Bench bench = new Bench(drive, scenario.devices(), scenario.events(), folder, ticker)) {
            err.printf(
                    Locale.ROOT,
                    "A simulated drive of %.0f s goes over simulated ports to posebound run,%n"
                            + "which sends poses to UDP 127.0.0.1:%d. Its files are in %s.%n%n",
                    scenario.durationS(),
                    bench.udpPort(),
                    folder);
            summary = bench.run(timeS -> true);
        }
        err.println();
        PlayCommand.report(summary, err);
        double warmUpS = Math.min(WARM_UP_S, scenario.durationS() / 2);
        Evaluation evaluation = Evaluation.of(drive, List.of(folder.resolve(Bench.POSES)), warmUpS, err::println);
        Path report = folder.resolve("report.html").toAbsolutePath();
        evaluation.writeReport(report);
        out.printf(Locale.ROOT, "%nAgainst the truth (misses from the start, the rest after %.0f s):%n", warmUpS);
        out.printf("%s%nReport: %s%n", evaluation.table(), report);
        if (!ticker.sawDomain()) {
            throw new IOException("the daemon sent no domain; see " + folder.resolve(Bench.LOG));
        }
        return 0;
    }
}
