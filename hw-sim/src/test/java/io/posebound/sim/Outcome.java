package io.posebound.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Status;
import io.posebound.evaluation.Reference;
import io.posebound.evaluation.Scorer;
import io.posebound.evaluation.Verdict;
import io.posebound.geo.GpsTime;
import io.posebound.pipeline.PoseRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Judges the records of a run as they come, from any thread, for the end-to-end tests to ask about. */
public final class Outcome implements Consumer<PoseRecord> {
    /** A record at its time in the drive; that is NaN while the daemon does not know it. */
    public record Seen(double timeS, Status status, String reason, Verdict verdict, boolean corrected) {
        public boolean ok() {
            return status == Status.OK;
        }
    }

    private final GpsTime start;
    private final Scorer scorer;
    private final List<Seen> seen = new ArrayList<>();

    public Outcome(Path drive, GpsTime start) {
        this.start = start;
        scorer = new Scorer(Reference.read(drive.resolve("reference.csv"), note -> {}), 0);
    }

    @Override
    public synchronized void accept(PoseRecord record) {
        double timeS = record.time() == null ? Double.NaN : record.time().secondsSince(start);
        Pose pose = record.pose();
        boolean corrected = pose.domain() != null && pose.domain().corrections() != Corrections.NONE;
        seen.add(new Seen(timeS, pose.status(), pose.reason(), scorer.add(record), corrected));
    }

    public synchronized boolean any(double fromS, double toS, Predicate<Seen> condition) {
        return seen.stream().anyMatch(record -> record.timeS >= fromS && record.timeS <= toS && condition.test(record));
    }

    /** Whether the newest record is ok, and for a time after this one. */
    public synchronized boolean isOkAfter(double timeS) {
        return !seen.isEmpty()
                && seen.get(seen.size() - 1).timeS > timeS
                && seen.get(seen.size() - 1).ok();
    }

    public void assertOkBetween(double fromS, double toS) {
        assertTrue(any(fromS, toS, Seen::ok), "not ok from " + fromS + " to " + toS + " s");
    }

    /** Of false domains in a row; a limit of zero allows none. */
    public synchronized void assertFalseForAtMost(double limitS) {
        double sinceS = Double.NaN;
        for (Seen record : seen) {
            boolean missed = record.verdict != null && record.verdict.missed();
            sinceS = !missed ? Double.NaN : Double.isNaN(sinceS) ? record.timeS : sinceS;
            assertTrue(!missed || record.timeS - sinceS < limitS, "false from " + sinceS + " s to " + record);
        }
    }

    public void assertNoFalseDomain() {
        assertNoFalseDomainAfter(Double.NEGATIVE_INFINITY);
    }

    public synchronized void assertNoFalseDomainAfter(double timeS) {
        List<String> misses = seen.stream()
                .filter(record -> record.timeS > timeS && record.verdict != null && record.verdict.missed())
                .map(record -> record.timeS + " s " + record.verdict.broken())
                .toList();
        assertEquals(0, misses.size(), () -> "misses from " + misses.get(0) + " to " + misses.get(misses.size() - 1));
    }
}
