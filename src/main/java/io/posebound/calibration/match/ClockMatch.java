package io.posebound.calibration.match;

import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.fit.Estimate;
import io.posebound.calibration.fit.Trace;
import io.posebound.calibration.sky.Leg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * How the CAN log's clock stands to the satellites', found by sliding every smooth field along their speed.
 *
 * @param leadS what the log's clock reads more, at {@code atS} on the satellites' clock
 * @param drift how much that grows in a second; 0 unless the drive shows it
 * @param misfit the typical residual of the speed, in the legs' sigmas
 */
public record ClockMatch(Estimate leadS, double atS, double drift, double misfit) {
    private static final double LEAST_OVERLAP_S = 20;
    private static final double LEAST_CORRELATION = 0.8;
    private static final int SAMPLES = 120;
    private static final int TRIED = 12;
    private static final int FITTED_LEGS = 1200;
    private static final double DISTINCT_S = 3;
    private static final double DRIFT_SHOWS_S = 600;

    /** A match whose residuals are this many times the best one's is no rival. */
    private static final double RIVAL_RATIO = 1.3;

    private record Peak(Candidate signal, double leadS, double score) {}

    /** The best match, followed by any that are nearly as good at another time. Empty if there is none. */
    public static List<ClockMatch> find(List<Leg> legs, List<Candidate> candidates, DoubleConsumer progress) {
        List<Leg> seconds = new ArrayList<>();
        for (Leg leg : legs) {
            if (seconds.isEmpty()
                    || leg.timeS() - seconds.get(seconds.size() - 1).timeS() > 0.45) {
                seconds.add(leg);
            }
        }
        List<Peak> peaks = new ArrayList<>();
        for (int i = 0; i < candidates.size() && !seconds.isEmpty(); i++) {
            peaks.addAll(peaks(candidates.get(i), seconds));
            progress.accept((i + 1.0) / candidates.size());
        }
        peaks.sort(Comparator.comparingDouble(peak -> -peak.score()));
        List<Peak> tried = new ArrayList<>();
        for (Peak peak : peaks) {
            if (tried.size() < TRIED
                    && tried.stream()
                                    .filter(other -> Math.abs(other.leadS() - peak.leadS()) < DISTINCT_S)
                                    .count()
                            < TRIED / 2) {
                tried.add(peak);
            }
        }
        List<ClockMatch> matches = tried.stream()
                .flatMap(peak -> refine(peak, legs).stream())
                .sorted(Comparator.comparingDouble(ClockMatch::misfit))
                .toList();
        return matches.stream()
                .filter(match -> match.equals(matches.get(0)) || match.rivals(matches.get(0)))
                .toList();
    }

    private boolean rivals(ClockMatch best) {
        return misfit < RIVAL_RATIO * best.misfit && Math.abs(leadS.value() - best.leadS.value()) > DISTINCT_S;
    }

    /** The local best among the leads of whole seconds. The work for each is bounded, so all of it is linear. */
    private static List<Peak> peaks(Candidate signal, List<Leg> legs) {
        Trace trace = signal.trace();
        double[] timesS = legs.stream().mapToDouble(Leg::timeS).toArray();
        double[] speeds = legs.stream().mapToDouble(Leg::speedMps).toArray();
        double startS = trace.size() == 0 ? 0 : trace.timeS(0);
        double spanS = trace.size() == 0 ? 0 : trace.timeS(trace.size() - 1) - startS;
        // Stamps that leap, as when a clock is set, would make a grid of years.
        double[] halves = new double[(int) (2 * Math.min(spanS, 10.0 * trace.size()))];
        Arrays.setAll(halves, i -> trace.mean(startS + i / 2.0, 0.25));
        double lastS = timesS[timesS.length - 1];
        double[] scores = new double[(int) (halves.length / 2.0 + lastS - timesS[0]) + 1];
        for (int lag = 0; lag < scores.length; lag++) {
            double shiftS = lag - lastS;
            int from = firstFrom(timesS, -shiftS);
            int to = firstFrom(timesS, (halves.length - 1) / 2.0 - shiftS);
            if (to - from >= 10 && timesS[to - 1] - timesS[from] >= LEAST_OVERLAP_S) {
                Correlation correlation = new Correlation();
                for (int i = from; i < to; i += (to - from) / SAMPLES + 1) {
                    correlation.add(halves[(int) Math.round(2 * (timesS[i] + shiftS))], speeds[i], 1);
                }
                double r = correlation.value();
                scores[lag] =
                        r < LEAST_CORRELATION ? 0 : -Math.log(1.001 - r * r) * Math.sqrt(timesS[to - 1] - timesS[from]);
            }
        }
        return IntStream.range(1, scores.length - 1)
                .filter(lag -> scores[lag] > scores[lag - 1] && scores[lag] >= scores[lag + 1])
                .mapToObj(lag -> new Peak(signal, startS + lag - lastS, scores[lag]))
                .sorted(Comparator.comparingDouble(peak -> -peak.score()))
                .limit(TRIED)
                .toList();
    }

    private static int firstFrom(double[] sorted, double value) {
        int found = Arrays.binarySearch(sorted, value);
        return found >= 0 ? found : -found - 1;
    }

    private static Optional<ClockMatch> refine(Peak peak, List<Leg> legs) {
        Trace trace = peak.signal().trace();
        List<Leg> common = Legs.thinned(Legs.within(Legs.later(legs, peak.leadS()), trace), FITTED_LEGS);
        SpeedFit rough = SpeedFit.of(common, trace);
        if (rough == null || !rough.matches(common)) {
            return Optional.empty();
        }
        double leadS = peak.leadS() + rough.delayS().value();
        List<Leg> placed = Legs.later(common, rough.delayS().value());
        SpeedFit fit = SpeedFit.of(placed, trace);
        return Optional.ofNullable(fit)
                .map(fine -> new ClockMatch(
                        new Estimate(
                                leadS + fine.delayS().value(), fine.delayS().sigma()),
                        middleS(placed) - leadS,
                        drift(placed, trace),
                        fine.residualMps() / Legs.median(placed, SpeedFit::sigmaMps)));
    }

    /** From the delays of the two halves. */
    private static double drift(List<Leg> legs, Trace trace) {
        List<Leg> early = legs.subList(0, legs.size() / 2);
        List<Leg> late = legs.subList(legs.size() / 2, legs.size());
        double apartS = middleS(late) - middleS(early);
        SpeedFit before = 2 * apartS < DRIFT_SHOWS_S ? null : SpeedFit.of(early, trace);
        SpeedFit after = before == null ? null : SpeedFit.of(late, trace);
        if (before == null || after == null) {
            return 0;
        }
        Estimate change = new Estimate(
                after.delayS().value() - before.delayS().value(),
                Math.hypot(before.delayS().sigma(), after.delayS().sigma()));
        return change.allows(0, 0) ? 0 : change.value() / apartS;
    }

    private static double middleS(List<Leg> legs) {
        return legs.stream().mapToDouble(Leg::timeS).average().orElse(0);
    }
}
