package io.posebound.estimation.horizon.monitor;

import static io.posebound.estimation.horizon.track.Unknowns.HEADING;

import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.fit.Fit;
import io.posebound.estimation.horizon.track.CandidateTrack;
import java.util.ArrayDeque;

/**
 * What the heading and the speed's scale would be, had the satellites said nothing for a while. A fit follows a slow
 * spoofer within seconds, so its own values would hide one.
 */
final class HeadingMemory {
    private static final double SPAN_S = 14;

    /** One fit: the factor by which it changed the heading vector that was foretold, and its doubts. */
    private record Entry(double timeS, Planar change, double scaleSigma, double yawSigmaRad) {}

    private final ArrayDeque<Entry> entries = new ArrayDeque<>();
    private double foretoldS = Double.NaN;
    private Planar foretoldHeading = Planar.ZERO;

    /** Takes a fit, and the track that the odometry carries on from it. */
    void add(Fit fit, CandidateTrack foretold) {
        int last = fit.problem().newest();
        double timeS = fit.problem().horizon().newest().timeS();
        if (!fit.track().knowsHeading() || timeS != foretoldS) {
            entries.clear();
        }
        if (fit.track().knowsHeading()) {
            Planar change = entries.isEmpty() ? Planar.ONE : over(fit.track().pair(last, HEADING), foretoldHeading);
            entries.addLast(new Entry(
                    timeS,
                    change,
                    fit.sigma(fit.track().speedScale(last)),
                    fit.sigma(fit.track().yaw(last))));
        }
        while (!entries.isEmpty() && entries.getFirst().timeS < timeS - SPAN_S) {
            entries.removeFirst();
        }
        foretoldS = foretold.problem().horizon().newest().timeS();
        foretoldHeading = foretold.pair(foretold.problem().newest(), HEADING);
    }

    /** A foretold heading vector, without the changes since the oldest fit. */
    Planar unchanged(Planar heading) {
        return entries.stream().skip(1).map(Entry::change).reduce(heading, HeadingMemory::over);
    }

    double scaleSigma(double ifUnknown) {
        return entries.stream().mapToDouble(Entry::scaleSigma).max().orElse(ifUnknown);
    }

    double yawSigmaRad() {
        return entries.stream().mapToDouble(Entry::yawSigmaRad).max().orElse(Math.PI);
    }

    void clear() {
        entries.clear();
    }

    private static Planar over(Planar a, Planar b) {
        return a.times(b.mirrored()).times(1 / b.dot(b));
    }
}
