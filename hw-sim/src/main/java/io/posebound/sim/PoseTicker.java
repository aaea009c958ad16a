package io.posebound.sim;

import io.posebound.estimation.Domain;
import io.posebound.evaluation.Reference;
import io.posebound.evaluation.Scorer;
import io.posebound.evaluation.Verdict;
import io.posebound.geo.GpsTime;
import io.posebound.output.PoseJson;
import io.posebound.pipeline.PoseRecord;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;

/** Shows arriving poses beside the truth: a line every two seconds, and at each change of status. */
final class PoseTicker implements Consumer<PoseRecord> {
    private static final double PERIOD_S = 2;
    private static final String HEADER =
            "  time    seq  status       latitude    longitude        heading   bound   error  satellites";

    private final GpsTime start;
    private final Scorer scorer;
    private final PrintWriter out;
    private String status = "";
    private double shownS;

    PoseTicker(GpsTime start, Reference reference, PrintWriter out) {
        this.start = start;
        this.out = out;
        scorer = new Scorer(reference, 0);
    }

    boolean sawDomain() {
        return scorer.score().claims() > 0;
    }

    @Override
    public void accept(PoseRecord record) {
        Verdict verdict = scorer.add(record);
        GpsTime time = record.time();
        double timeS = time == null ? 0 : time.secondsSince(start);
        String name = PoseJson.name(record.pose().status());
        boolean pastTheEnd = verdict == null && record.pose().domain() != null;
        if (pastTheEnd || (name.equals(status) && timeS < shownS + PERIOD_S)) {
            return;
        }
        if (status.isEmpty()) {
            out.println(HEADER);
        }
        status = name;
        shownS = PERIOD_S * Math.floor(timeS / PERIOD_S);
        String line = String.format(Locale.ROOT, "%4.0f s %6d  %-8s ", timeS, record.seq(), name);
        Domain domain = record.pose().domain();
        if (domain != null && verdict != null) {
            line += String.format(
                    Locale.ROOT,
                    "%12.7f %12.7f  %5.1f +-%5.1f %5.1f m %5.1f m  %2d%s",
                    domain.point().latDeg(),
                    domain.point().lonDeg(),
                    domain.headingDeg(),
                    domain.headingBoundDeg(),
                    domain.radiusM(),
                    verdict.errorM(),
                    domain.satellites(),
                    verdict.missed() ? "  MISS" : "");
        }
        out.println((line + "  " + record.pose().reason()).stripTrailing());
        out.flush();
    }
}
