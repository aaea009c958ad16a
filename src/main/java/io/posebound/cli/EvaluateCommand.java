package io.posebound.cli;

import io.posebound.evaluation.Evaluation;
import io.posebound.evaluation.Scorer;
import io.posebound.input.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code posebound evaluate}. */
@Command(
        name = "evaluate",
        description = {
            "Scores pose files against the drive's reference.csv, side by side.",
            "HPE is the horizontal position error. Misses count from the first pose, the rest after the warm-up."
        })
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
final class EvaluateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "DRIVE", description = "The drive folder.")
    private Path drive;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "POSES",
            description = "Files with one pose record a line.")
    private List<Path> poseFiles;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "Leave this much of the start out of all figures but the misses (default: ${DEFAULT-VALUE}).")
    private double warmUpS = Scorer.DEFAULT_WARM_UP_S;

    @Option(names = "--json", description = "Print one JSON object for each file instead of the table.")
    private boolean json;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a page with the map and plots.")
    private @Nullable Path report;

    @Override
    public Integer call() throws IOException {
        if (!(warmUpS >= 0 && Double.isFinite(warmUpS))) {
            throw new InputException("--warm-up is " + warmUpS, "Give it as seconds, 0 or more");
        }
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        try (ResultFile page = report == null ? null : open(report)) {
            Evaluation evaluation = Evaluation.of(drive, poseFiles, warmUpS, note -> err.println("posebound: " + note));
            out.print(json ? evaluation.json() : evaluation.table());
            out.flush();
            if (page != null) {
                page.write(StandardCharsets.UTF_8.encode(evaluation.report()));
                page.commit();
                err.println("posebound: wrote " + report);
            }
        }
        return ExitCode.OK;
    }

    /** With its name forgotten, the option would take the first pose file and overwrite it. */
    private ResultFile open(Path file) {
        boolean isPage = file.toString().toLowerCase(Locale.ROOT).matches(".*\\.html?|/dev/.*");
        if (!isPage && Files.isRegularFile(file) && file.toFile().length() > 0) {
            throw new InputException(
                    file, "", "the report would overwrite this file", "Give --report a name that ends in .html");
        }
        return ResultFile.open(file, poseFiles);
    }
}
