package io.posebound.calibration.sky;

import io.posebound.geo.Geodetic;
import io.posebound.geo.GpsTime;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.EpochReport;
import io.posebound.gnss.GnssMessage;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeEpoch;
import io.posebound.gnss.RangeMaker;
import io.posebound.gnss.Satellite;
import io.posebound.gnss.Tracking;
import io.posebound.gnss.sbf.ReceiverSetup;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A receiver's messages in, legs out. They come from Doppler; without it, from the change of the carrier phase; without
 * that too, from the change of the ranges over some seconds.
 */
public final class SkyTrack {
    private static final double LIGHT_MPS = 299_792_458;
    private static final double DOPPLER_SIGMA_MPS = 0.04;
    private static final double PHASE_SIGMA_M = 0.015;
    private static final double CODE_SIGMA_M = 1;

    /** Faster receivers tell no more of a car's motion. */
    private static final double LEAST_PERIOD_S = 0.19;

    private static final double LONGEST_PHASE_LEG_S = 2.1;
    private static final double CODE_LEG_S = 1.9;
    private static final double LONGEST_CODE_LEG_S = 5.1;
    private static final int LEAST_PHASES = 5;

    /** A signal this far below the strongest of its epoch has twice the variance. */
    private static final double WEAK_DB = 8;

    /** Doppler is of an instant; the bus is averaged over a moment around it. */
    private static final double INSTANT_S = 0.05;

    private static final double WORST_SIGMA_MPS = 3;
    private static final double FASTEST_MPS = 90;
    private static final double SPARE_DEG = 0.02;

    /** An epoch, with the corrected phase of each satellite that has one, in metres. */
    private record Epoch(double timeS, RangeEpoch ranges, Map<Satellite, Double> phasesM) {}

    private final RangeMaker maker = new RangeMaker();
    private final List<Leg> legs = new ArrayList<>();
    private final StampEnvelope envelope = new StampEnvelope();
    private final DoubleSummaryStatistics latitudes = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics longitudes = new DoubleSummaryStatistics();
    private @Nullable GpsTime first;
    private @Nullable Epoch previous;
    private @Nullable Epoch codeStart;
    private long zeroUnixNanos;
    private double lastS;
    private int codeLegs;

    /** Takes a message of a log without arrival times. */
    public void accept(GnssMessage message) {
        accept(
                message,
                message instanceof GnssMessage.Measurements epoch
                        ? epoch.time().toUnixNanos(maker.leapSeconds(epoch.time()))
                        : 0);
    }

    /** Takes a message, with its stamp on the clock of the CAN log. */
    public void accept(GnssMessage message, long unixNanos) {
        EpochReport report = maker.accept(message);
        if (report == null || !(message instanceof GnssMessage.Measurements raw)) {
            return;
        }
        if (first == null) {
            first = report.time();
            zeroUnixNanos = unixNanos;
        }
        double timeS = report.time().secondsSince(first);
        if (timeS < lastS) {
            return;
        }
        lastS = timeS;
        envelope.add(timeS, (unixNanos - zeroUnixNanos) / 1e9);
        RangeEpoch ranges = report.ranges();
        if (ranges != null && (previous == null || timeS - previous.timeS() >= LEAST_PERIOD_S)) {
            Epoch epoch = new Epoch(timeS, ranges, phasesM(raw, ranges));
            Leg leg = legUpTo(epoch);
            if (leg != null
                    && leg.sigmaMps() < WORST_SIGMA_MPS
                    && leg.velocityMps().norm() < FASTEST_MPS) {
                legs.add(leg);
                Geodetic place = Geodetic.ofEcef(ranges.nearEcef());
                latitudes.accept(place.latDeg());
                longitudes.accept(place.lonDeg());
            }
            previous = epoch;
        }
    }

    /** In the order of time, in seconds since {@link #zeroUnixNanos}. */
    public List<Leg> legs() {
        DoubleUnaryOperator leadS = envelope.leadS();
        return legs.stream()
                .map(leg -> leg.later(leadS.applyAsDouble(leg.timeS())))
                .toList();
    }

    /** The stamp of the first epoch. */
    public long zeroUnixNanos() {
        return zeroUnixNanos;
    }

    /** South, west, north and east of the legs in degrees, with a kilometre or two to spare, as map servers take it. */
    public String area() {
        return String.format(
                Locale.ROOT,
                "%.2f,%.2f,%.2f,%.2f",
                latitudes.getMin() - SPARE_DEG,
                longitudes.getMin() - SPARE_DEG,
                latitudes.getMax() + SPARE_DEG,
                longitudes.getMax() + SPARE_DEG);
    }

    public boolean hasEpochs() {
        return first != null;
    }

    public double durationS() {
        return lastS;
    }

    /** Whether most legs rest on the ranges alone, and so are rough. */
    public boolean isRough() {
        return 2 * codeLegs > legs.size();
    }

    /** Why the latest epoch gave no ranges, or null if it gave some. */
    public @Nullable String problem() {
        return ReceiverSetup.problem(maker.reception(), ReceiverSetup.USUAL_CONNECTION);
    }

    private @Nullable Leg legUpTo(Epoch epoch) {
        Leg leg = VelocitySolver.solve(epoch.timeS(), INSTANT_S, rates(epoch, DOPPLER_SIGMA_MPS, range -> {
            Vec3 sight = range.positionEcef().minus(epoch.ranges().nearEcef());
            return range.rateMps() - sight.dot(range.velocityEcef()) / sight.norm();
        }));
        if (leg == null && previous != null && epoch.timeS() - previous.timeS() < LONGEST_PHASE_LEG_S) {
            leg = between(previous, epoch, true);
        }
        double sinceS = codeStart == null ? Double.POSITIVE_INFINITY : epoch.timeS() - codeStart.timeS();
        if (leg == null && codeStart != null && sinceS >= CODE_LEG_S && sinceS < LONGEST_CODE_LEG_S) {
            leg = between(codeStart, epoch, false);
            codeLegs += leg == null ? 0 : 1;
        }
        if (leg != null || sinceS >= CODE_LEG_S) {
            codeStart = epoch;
        }
        return leg;
    }

    private static @Nullable Leg between(Epoch from, Epoch to, boolean byPhase) {
        double durationS = to.timeS() - from.timeS();
        Vec3 near = to.ranges().nearEcef();
        Map<Satellite, Double> before = new HashMap<>();
        from.ranges().ranges().forEach(range -> before.put(range.satellite(), excessM(from, range, near, byPhase)));
        List<VelocitySolver.Rate> rates = rates(
                to,
                (byPhase ? PHASE_SIGMA_M : CODE_SIGMA_M) / durationS,
                range -> (excessM(to, range, near, byPhase) - before.getOrDefault(range.satellite(), Double.NaN))
                        / durationS);
        return byPhase && rates.size() < LEAST_PHASES
                ? null
                : VelocitySolver.solve(to.timeS() - durationS / 2, durationS / 2, rates);
    }

    /** How much longer a range is than the distance from {@code near}. */
    private static double excessM(Epoch epoch, Range range, Vec3 near, boolean byPhase) {
        double rangeM = byPhase ? epoch.phasesM().getOrDefault(range.satellite(), Double.NaN) : range.rangeM();
        return rangeM - range.positionEcef().minus(near).norm();
    }

    private static List<VelocitySolver.Rate> rates(Epoch epoch, double sigmaMps, ToDoubleFunction<Range> rateMps) {
        LocalFrame frame = new LocalFrame(Geodetic.ofEcef(epoch.ranges().nearEcef()));
        double topDbHz = epoch.ranges().ranges().stream()
                .mapToDouble(Range::cn0DbHz)
                .max()
                .orElse(0);
        List<VelocitySolver.Rate> rates = new ArrayList<>();
        for (Range range : epoch.ranges().ranges()) {
            double rate = rateMps.applyAsDouble(range);
            if (Double.isFinite(rate)) {
                Vec3 sight = frame.fromEcef(range.positionEcef());
                double weakness = Math.sqrt(1 + Math.pow(10, (topDbHz - WEAK_DB - range.cn0DbHz()) / 10));
                rates.add(new VelocitySolver.Rate(sight.times(1 / sight.norm()), rate, sigmaMps * weakness));
            }
        }
        return rates;
    }

    /** The phase takes the corrections of its range. A slip shows as an outlier. */
    private static Map<Satellite, Double> phasesM(GnssMessage.Measurements raw, RangeEpoch ranges) {
        Map<Satellite, Tracking> signals = new HashMap<>();
        raw.measurements()
                .forEach(measurement -> signals.put(
                        measurement.satellite(), measurement.signals().get(0)));
        Map<Satellite, Double> phasesM = new HashMap<>();
        for (Range range : ranges.ranges()) {
            Tracking signal = signals.get(range.satellite());
            if (signal != null) {
                phasesM.put(
                        range.satellite(),
                        signal.phaseCycles() * LIGHT_MPS / signal.carrierHz() + range.rangeM() - signal.pseudorangeM());
            }
        }
        return phasesM;
    }
}
