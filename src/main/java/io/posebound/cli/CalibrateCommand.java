package io.posebound.cli;

import io.posebound.calibration.Calibrator;
import io.posebound.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code posebound calibrate}. */
@Command(
        name = "calibrate",
        description = "Finds the CAN signals and measures the installation from a drive, and writes a configuration.",
        footer =
                "%nRecord five minutes under an open sky, with stops, tight turns both ways, and ten metres in reverse."
                        + " What the drive's own configuration says is kept.")
final class CalibrateCommand implements Callable<Integer> {
    private static final int MARK_BYTES = 200;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "DRIVE", description = "A folder with gnss.sbf and can.log.")
    private Path drive = Path.of("");

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The configuration to write, such as car.toml. Beside it come car.svg, a picture of the"
                    + " matches, and car.dbc if the drive has no DBC file.")
    private Path out = Path.of("");

    @Option(names = "--config", paramLabel = "FILE", description = "A configuration in place of the drive's own.")
    private @Nullable Path configuration;

    @Option(names = "--dbc", paramLabel = "FILE", description = "A DBC file in place of the drive's own.")
    private @Nullable Path dbc;

    @Override
    public Integer call() throws IOException {
        if (out.toString().matches("(?i)-|/dev/(std|fd/|null).*|.*\\.(dbc|svg)")) {
            throw new InputException("--out is " + out, "Name a file such as car.toml, since others come beside it");
        }
        Calibrator calibrator = new Calibrator(drive, configuration, dbc);
        List<Path> inputs = calibrator.inputs();
        Path newDbc = beside(".dbc");
        Path picture = beside(".svg");
        Calibrator.Result result;
        try (ResultFile file = ResultFile.open(out, inputs);
                Steps steps = new Steps(spec.commandLine().getErr())) {
            result = calibrator.run(out.toAbsolutePath().resolveSibling("."), newDbc, steps);
            if (result.dbc() != null) {
                save(newDbc, result.dbc(), inputs);
            }
            save(picture, result.picture(), inputs);
            write(file, result.configuration());
        }
        PrintWriter text = spec.commandLine().getOut();
        text.print(result.summary());
        text.println("\nWrote " + out + (result.dbc() == null ? "" : " and " + newDbc) + ". Look at the matches in "
                + picture + ".");
        text.flush();
        return CommandLine.ExitCode.OK;
    }

    /** The result's name with another ending, and with a number if a file of the user's has that name. */
    private Path beside(String ending) throws IOException {
        String stem = String.valueOf(out.getFileName()).replaceFirst("(?i)\\.toml$", "");
        Path file = out.resolveSibling(stem + ending);
        for (int number = 2; Files.exists(file) && !isReplaceable(file); number++) {
            file = out.resolveSibling(stem + "-" + number + ending);
        }
        return file;
    }

    private static boolean isReplaceable(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Calibrator.wrote(new String(in.readNBytes(MARK_BYTES), StandardCharsets.UTF_8));
        }
    }

    private static void save(Path path, String text, List<Path> inputs) throws IOException {
        try (ResultFile file = ResultFile.open(path, inputs)) {
            write(file, text);
        }
    }

    private static void write(ResultFile file, String text) {
        file.write(ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)));
        file.commit();
    }
}
