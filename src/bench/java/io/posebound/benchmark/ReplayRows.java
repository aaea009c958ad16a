package io.posebound.benchmark;

import static io.posebound.benchmark.Figure.text;

import io.posebound.evaluation.Evaluation;
import io.posebound.evaluation.Score;
import io.posebound.evaluation.Scorer;
import io.posebound.geo.GpsTime;
import io.posebound.input.InputException;
import io.posebound.output.PoseJson;
import io.posebound.sim.drive.DriveWriter;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Whole runs of {@code posebound replay}, each in a process of its own. */
final class ReplayRows {
    private static final int HOUR_S = 3600;
    private static final int DAY_HOURS = 8;
    private static final int MEMORY_PERIOD_S = 30;

    /** As cheap as a day can be while every stage works, orbits are renewed and satellites rise and set. */
    private static final String DAY_SCENARIO = """
            duration_s = %d
            [grid]
            blocks = 12
            [receiver]
            constellations = ["gps"]
            rate_hz = 1
            [sensors]
            rate_hz = 20
            """.formatted(DAY_HOURS * HOUR_S);

    /** With a record a second, their count tells the time. */
    private static final String DAY_CONFIGURATION = """
            [estimator]
            effort = 0.1
            [[output]]
            format = "json"
            rate_hz = 1
            """;

    private ReplayRows() {}

    /** The folder itself if it is a drive, else the drives in it. */
    static List<Path> drivesIn(Path folder) throws IOException {
        if (isDrive(folder)) {
            return List.of(folder);
        }
        try (Stream<Path> entries = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            List<Path> drives = entries.filter(ReplayRows::isDrive).sorted().toList();
            if (drives.isEmpty()) {
                throw new InputException(
                        folder, "", "there is no drive here", "Name a folder with gnss.sbf, or a folder of those");
            }
            return drives;
        }
    }

    static void speed(Workspace workspace, List<Path> recorded, Consumer<Figure> out)
            throws IOException, InterruptedException {
        Path poses = workspace.folder("replay").resolve("poses.jsonl");
        for (Path drive : recorded.isEmpty() ? List.of(workspace.drive("canyon").folder()) : recorded) {
            List<String> command = Child.posebound("replay", drive.toString(), "--out", poses.toString());
            double tookS;
            try (Child replay = new Child(command, poses.resolveSibling("log"))) {
                replay.awaitSuccess();
                tookS = (System.nanoTime() - replay.startNs()) / 1e9;
            }
            double driveS = spanS(poses);
            out.accept(new Figure(
                    "Replay of `" + drive.toAbsolutePath().normalize().getFileName() + "`",
                    text("%.1f s; %.1f times real time%s", tookS, driveS / tookS, quality(drive, poses)),
                    text("the drive: %.0f s", driveS),
                    "≥ 15 times real time",
                    driveS / tookS >= 15));
        }
    }

    static void longDay(Workspace workspace, Consumer<Figure> out) throws IOException, InterruptedException {
        Path drive = workspace
                .drive("day", DAY_SCENARIO)
                .configured(DAY_CONFIGURATION)
                .folder();
        double[] peakMegabytes = new double[DAY_HOURS];
        int records = 0;
        int domains = 0;
        try (Child replay = new Child(Child.posebound("replay", drive.toString()), drive.resolve("log"));
                BufferedReader lines = replay.output()) {
            for (String line = lines.readLine(); line != null; line = lines.readLine(), records++) {
                domains += PoseJson.read(line).pose().domain() == null ? 0 : 1;
                double megabytes = records % MEMORY_PERIOD_S == 0 ? replay.residentMegabytes() : 0;
                if (records < DAY_HOURS * HOUR_S && Double.isFinite(megabytes)) {
                    peakMegabytes[records / HOUR_S] = Math.max(peakMegabytes[records / HOUR_S], megabytes);
                }
            }
            replay.awaitSuccess();
        }
        double second = peakMegabytes[1];
        double last = peakMegabytes[DAY_HOURS - 1];
        out.accept(new Figure(
                "Peak resident memory in the eighth hour",
                text("%.0f MB (%.1f %% of the day's records have a domain)", last, 100.0 * domains / records),
                text("in the second: %.0f MB", second),
                "≤ 256 MB, and ≤ 5 % more",
                last > 0 && last <= 256 && last <= 1.05 * second));
    }

    private static boolean isDrive(Path folder) {
        return Files.isRegularFile(folder.resolve("gnss.sbf"));
    }

    private static double spanS(Path poses) throws IOException {
        try (Stream<String> lines = Files.lines(poses)) {
            List<GpsTime> times = lines.map(line -> PoseJson.read(line).time())
                    .filter(Objects::nonNull)
                    .toList();
            return times.isEmpty() ? 0 : times.get(times.size() - 1).secondsSince(times.get(0));
        }
    }

    /** Speed can be bought with radius, so it is shown with what it cost. */
    private static String quality(Path drive, Path poses) {
        if (!Files.exists(drive.resolve(DriveWriter.REFERENCE_FILE))) {
            return "";
        }
        Score score = Evaluation.of(drive, List.of(poses), Scorer.DEFAULT_WARM_UP_S, note -> {})
                .scores()
                .values()
                .iterator()
                .next();
        return text(" (miss rate %.4f, median radius %.1f m)", score.missRate(), score.radiusMedianM());
    }
}
