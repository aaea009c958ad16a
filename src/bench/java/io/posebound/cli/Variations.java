package io.posebound.cli;

import static io.posebound.cli.Alteration.GPS_ALONE;
import static io.posebound.cli.Alteration.NO_CORRECTIONS;

import io.posebound.estimation.Status;
import io.posebound.evaluation.Score;
import io.posebound.geo.Vec3;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Scores the real drives as recorded and made harder, for docs/results.md. */
public final class Variations {
    private static final double WARM_UP_S = 30;

    private record Row(String name, double fromS, AlteredDrive drive) {}

    private Variations() {}

    /** Takes the folder of the drives, and optionally a pattern for the rows. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length == 0) {
            System.err.println("Usage: benchmark variations FOLDER_OF_DRIVES [PATTERN]");
            System.exit(2);
        }
        Pattern wanted = Pattern.compile(arguments.length > 1 ? arguments[1] : "");
        System.out.println(
                "| Drive | Available | `ok` | Missed | Longest | Error, 95 % | Radius, 50 / 95 % | Heading bound |");
        System.out.println("|---|---|---|---|---|---|---|---|");
        for (Row row : rows(Path.of(arguments[0]))) {
            if (wanted.matcher(row.name).find()) {
                print(row);
            }
        }
    }

    private static List<Row> rows(Path folder) {
        List<Row> rows = new ArrayList<>();
        for (String name : List.of("berlin-raw", "tokyo", "kamakura", "berlin")) {
            Path drive = folder.resolve(name);
            rows.add(new Row(name, 0, new AlteredDrive(drive, NO_CORRECTIONS)));
            rows.add(new Row(name + ", no map", 0, new AlteredDrive(drive, NO_CORRECTIONS).withoutMap()));
            rows.add(
                    new Row(name + ", 10 dB weaker", 0, new AlteredDrive(drive, NO_CORRECTIONS, Alteration.gain(-10))));
            rows.add(new Row(name + ", risk 1e-7", 0, new AlteredDrive(drive, NO_CORRECTIONS).atRisk(1e-7)));
            rows.add(new Row(
                    name + ", 3 m more bias", 0, new AlteredDrive(drive, NO_CORRECTIONS, Alteration.bias(3, 1))));
            rows.add(new Row(
                    name + ", no signal for 130 s",
                    0,
                    new AlteredDrive(drive, NO_CORRECTIONS, Alteration.noSignal(70, 200))));
            for (double factor : new double[] {0.15, 0.3, 0.5}) {
                rows.add(new Row(
                        name + ", lasting errors times " + factor,
                        0,
                        new AlteredDrive(drive, NO_CORRECTIONS).withLastingErrors(factor)));
            }
        }
        for (int fromS = 0; fromS < 210; fromS += 21) {
            rows.add(new Row(
                    "berlin, GPS alone from " + fromS + " s",
                    fromS,
                    new AlteredDrive(folder.resolve("berlin"), GPS_ALONE).between(fromS, Double.POSITIVE_INFINITY)));
        }
        Path based = folder.resolve("kamakura");
        rows.add(new Row("kamakura, corrections", 0, new AlteredDrive(based)));
        rows.add(new Row(
                "kamakura, corrections 4 s late and absent for 90 s",
                0,
                new AlteredDrive(based, Alteration.correctionsLate(4), Alteration.correctionsAbsent(120, 210))));
        for (int offM : new int[] {20, 7, 4}) {
            rows.add(new Row(
                    "kamakura, base " + offM + " m wrong",
                    0,
                    new AlteredDrive(based, Alteration.baseMoved(0, new Vec3(offM, 0, 0)))));
        }
        return rows;
    }

    private static void print(Row row) throws IOException {
        long[] counts = new long[2];
        Score score = row.drive
                .watchedBy((timeS, record) -> {
                    if (timeS >= row.fromS + WARM_UP_S) {
                        counts[record.pose().status() == Status.OK ? 0 : 1]++;
                    }
                })
                .score(WARM_UP_S);
        System.out.printf(
                Locale.ROOT,
                "| %s | %.3f | %.2f | %.4f | %.1f s | %.2f m | %.2f / %.2f m | %.1f° |%n",
                row.name,
                score.availability(),
                (double) counts[0] / (counts[0] + counts[1]),
                score.missRate(),
                score.longestMissS(),
                score.errorP95M(),
                score.radiusMedianM(),
                score.radiusP95M(),
                score.headingBoundMedianDeg());
    }
}
