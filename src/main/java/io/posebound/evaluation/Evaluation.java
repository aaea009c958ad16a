package io.posebound.evaluation;

import io.posebound.map.RoadMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Pose files scored against one drive. */
public final class Evaluation {
    private final DriveFiles drive;
    private final double warmUpS;
    private final Consumer<String> listener;
    private final List<String> notes = new ArrayList<>();
    private final Map<Path, Run> runs = new LinkedHashMap<>();
    private final @Nullable Reference reference;

    private Evaluation(DriveFiles drive, double warmUpS, Consumer<String> listener) {
        this.drive = drive;
        this.warmUpS = warmUpS;
        this.listener = listener.andThen(notes::add);
        this.reference = drive.reference(this.listener);
    }

    /** Reads and scores the files. {@code notes} is told what was left out, and why figures are missing. */
    public static Evaluation of(Path drive, List<Path> poseFiles, double warmUpS, Consumer<String> notes) {
        Evaluation evaluation = new Evaluation(new DriveFiles(drive), warmUpS, notes);
        List<Path> files = poseFiles.stream().distinct().toList();
        boolean namesDiffer = files.stream().map(Path::getFileName).distinct().count() == files.size();
        files.forEach(file -> evaluation.add(file, String.valueOf(namesDiffer ? file.getFileName() : file)));
        return evaluation;
    }

    /** The score of each file, by the name under which it is shown. */
    public Map<String, Score> scores() {
        Map<String, Score> scores = new LinkedHashMap<>();
        runs.values().forEach(run -> scores.put(run.name(), run.scorer().score()));
        return scores;
    }

    /** The scores side by side. */
    public String table() {
        return ScoreTable.text(scores());
    }

    /** A line with one JSON object for each file. */
    public String json() {
        StringBuilder lines = new StringBuilder();
        runs.forEach((file, run) -> lines.append(
                        ScoreTable.figures(run.scorer().score()).put("file", file.toString()))
                .append('\n'));
        return lines.toString();
    }

    /** One self-contained HTML page. */
    public String report() {
        RoadMap map = drive.map(listener);
        ReportData data = new ReportData(reference, List.copyOf(runs.values()));
        return ReportPage.html(data.toJson(drive.name(), warmUpS, map, notes));
    }

    public void writeReport(Path file) throws IOException {
        Files.writeString(file, report());
    }

    private void add(Path file, String name) {
        Run run = new Run(name, new Scorer(reference, warmUpS));
        PoseFile.read(file, run::add, listener);
        runs.put(file, run);
        Score score = run.scorer().score();
        if (score.records() == 0) {
            listener.accept(file + " holds no records");
        } else if (score.claims() == 0) {
            boolean elsewhen = run.statuses().entries().stream().anyMatch(StatusTally.Entry::hasDomain);
            listener.accept(file
                    + (elsewhen
                            ? " has no domain within the reference's time: is it from this drive?"
                            : " has no record with a domain"));
        } else if (Double.isNaN(score.radiusMedianM())) {
            listener.accept(file + " has no domain after the warm-up: try a shorter --warm-up");
        }
    }
}
