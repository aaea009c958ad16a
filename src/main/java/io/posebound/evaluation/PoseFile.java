package io.posebound.evaluation;

import io.posebound.input.TextFile;
import io.posebound.input.TextLines;
import io.posebound.output.PoseJson;
import io.posebound.pipeline.PoseRecord;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads a file of pose records, one a line, in constant memory. */
public final class PoseFile {
    private static final String REMEDY =
            "Name a file that posebound replay, fix or listen wrote: one pose record a line";

    private PoseFile() {}

    /** Hands over each record. Blank lines are skipped; so is a cut last line, of which {@code notes} is told. */
    public static void read(Path file, Consumer<PoseRecord> records, Consumer<String> notes) {
        try (TextLines lines = TextFile.lines(file)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (line.isBlank()) {
                    continue;
                }
                PoseRecord record;
                try {
                    record = PoseJson.read(line);
                } catch (IllegalArgumentException e) {
                    if (lines.terminated() || !isCut(line.strip())) {
                        throw lines.error(String.valueOf(e.getMessage()), REMEDY);
                    }
                    notes.accept(file + ", line " + lines.number() + ": the last line is cut, and is left out");
                    return;
                }
                if (record.pose().domain() != null && record.time() == null) {
                    throw lines.error("the record has boxes but no \"gps_week\" and \"tow\"", REMEDY);
                }
                records.accept(record);
            }
        }
    }

    /** Whether a brace is left open. */
    private static boolean isCut(String line) {
        return line.startsWith("{") && (!line.endsWith("}") || count(line, '{') > count(line, '}'));
    }

    private static long count(String line, char brace) {
        return line.chars().filter(c -> c == brace).count();
    }
}
