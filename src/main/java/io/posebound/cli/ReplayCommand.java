package io.posebound.cli;

import io.posebound.estimation.method.Method;
import io.posebound.output.PoseJson;
import io.posebound.pipeline.PoseRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code posebound replay}. */
@Command(name = "replay", description = "Runs the daemon's pipeline on a drive folder, as fast as it can.")
final class ReplayCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "DRIVE", description = "A folder with gnss.sbf, can.log and posebound.toml.")
    private Path drive = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where the pose records go, one a line. Default: standard output.")
    private Path out = Path.of("-");

    @Option(names = "--config", paramLabel = "FILE", description = "A configuration in place of the drive's own.")
    private @Nullable Path configuration;

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description = "horizon, paper or particle. Default: as configured, else horizon.")
    private @Nullable Method method;

    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "Threads of the set inversion. The records are the same for any number.")
    private @Nullable Integer workers;

    @Option(names = "--no-corrections", description = "Leaves out a base station's corrections, if the drive has any.")
    private boolean noCorrections;

    private final PoseJson json = new PoseJson();
    private long records;
    private long withDomain;
    private String lastReason = "";

    @Override
    public Integer call() throws IOException {
        DriveReplay replay = new DriveReplay(drive, configuration, method, workers);
        if (noCorrections) {
            replay.withoutCorrections();
        }
        long startNs = System.nanoTime();
        DriveReplay.Outcome outcome;
        try (ResultFile result = ResultFile.open(out, replay.files());
                Bar bar = new Bar("replay")) {
            outcome = replay.run(record -> write(record, result), bar::show);
            result.commit();
        }
        report(outcome, (System.nanoTime() - startNs) / 1e9);
        return CommandLine.ExitCode.OK;
    }

    private void write(PoseRecord record, ResultFile result) {
        records++;
        withDomain += record.pose().domain() == null ? 0 : 1;
        lastReason = record.pose().reason();
        result.write(json.encode(record));
    }

    private void report(DriveReplay.Outcome outcome, double tookS) {
        PrintWriter err = spec.commandLine().getErr();
        err.printf(
                Locale.ROOT,
                "%d records, %d with a domain; %.1f s of drive in %.1f s%n",
                records,
                withDomain,
                outcome.health().uptimeS(),
                tookS);
        if (!outcome.troubles().isEmpty()) {
            err.println(outcome.troubles());
        }
        if (withDomain == 0) {
            err.println("no domain: " + lastReason);
        }
        err.flush();
    }
}
