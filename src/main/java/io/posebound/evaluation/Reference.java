package io.posebound.evaluation;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A true track, against which poses are scored. */
public final class Reference {
    private final List<Truth> rows;
    private final double[] timesS;

    /** From at least two rows, in any order. */
    public Reference(List<Truth> rows) {
        if (rows.size() < 2) {
            throw new IllegalArgumentException("a reference needs at least two rows");
        }
        this.rows =
                rows.stream().sorted(Comparator.comparingDouble(Truth::timeS)).toList();
        this.timesS = this.rows.stream().mapToDouble(Truth::timeS).toArray();
    }

    /** Reads a {@code reference.csv}. {@code notes} is told of a cut last line. */
    public static Reference read(Path file, Consumer<String> notes) {
        return new Reference(ReferenceCsv.read(file, notes));
    }

    /** The truth at a time in GPS seconds, or null outside the track. */
    public @Nullable Truth at(double timeS) {
        if (timeS < timesS[0] || timeS > timesS[timesS.length - 1]) {
            return null;
        }
        int next = Math.max(1, Samples.countBelow(timesS, timeS));
        return rows.get(next - 1).towards(rows.get(next), timeS);
    }

    List<Truth> rows() {
        return rows;
    }

    double startS() {
        return timesS[0];
    }

    double endS() {
        return timesS[timesS.length - 1];
    }
}
