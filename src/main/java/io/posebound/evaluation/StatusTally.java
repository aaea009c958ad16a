package io.posebound.evaluation;

import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Counts records by status and reason. Reasons that differ only in their numbers count as one. */
final class StatusTally {
    private static final int MAX_KINDS = 30;
    private static final Pattern NUMBER = Pattern.compile("-?[\\d.]*\\d");

    /** The reason and time are those of the first such record; the time is NaN if it had none. */
    record Entry(Status status, String reason, double firstS, long records) {
        boolean hasDomain() {
            return status == Status.OK || status == Status.DEGRADED;
        }
    }

    private record Kind(Status status, String wording) {}

    private final Map<Kind, Entry> entries = new LinkedHashMap<>();

    void add(Pose pose, double timeS) {
        Kind kind = new Kind(pose.status(), NUMBER.matcher(pose.reason()).replaceAll("#"));
        String reason = pose.reason();
        if (entries.size() >= MAX_KINDS && !entries.containsKey(kind) && !reason.isEmpty()) {
            reason = "(other reasons)";
            kind = new Kind(pose.status(), reason);
        }
        entries.merge(
                kind,
                new Entry(pose.status(), reason, timeS, 1),
                (first, next) -> new Entry(first.status, first.reason, first.firstS, first.records + 1));
    }

    /** The most frequent first. */
    List<Entry> entries() {
        return entries.values().stream()
                .sorted(Comparator.comparingLong(Entry::records).reversed())
                .toList();
    }
}
