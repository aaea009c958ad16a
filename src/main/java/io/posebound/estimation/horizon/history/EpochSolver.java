package io.posebound.estimation.horizon.history;

import io.posebound.estimation.Stages;
import io.posebound.estimation.TimedEpoch;
import io.posebound.estimation.horizon.algebra.SightFit;
import io.posebound.estimation.horizon.errors.Mixture;
import io.posebound.estimation.horizon.errors.RangeLaw;
import io.posebound.estimation.horizon.errors.Tails;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.Band;
import io.posebound.gnss.Phase;
import io.posebound.gnss.Range;
import io.posebound.gnss.RangeEpoch;
import io.posebound.gnss.Satellite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps about one epoch a second, since closer ones have the same errors, and works out its velocities. */
public final class EpochSolver implements Stages.Solver<Epoch> {
    private static final double SHORTEST_PERIOD_S = 0.9;
    private static final double LONGEST_PHASE_STEP_S = 2.5;
    private static final int FEWEST_SIGNALS = 4;

    private static final double BLUR_MPS = 10;
    private static final double LEVEL_SIGMA_MPS = 50;
    private static final double UP_SIGMA_MPS = 0.4;

    /** Which law a reflected rate follows depends on the speed, which is not known yet. */
    private static final double USUAL_SPEED_MPS = 8;

    /** The change of a phase over a second, atmosphere and the satellite's clock included. */
    private static final Mixture PHASE_STEP = new Mixture(0.85, 0.015, new Tails(0.5, 0.5, 20));

    private final RangeLaw law;
    private @Nullable Epoch last;

    public EpochSolver(RangeLaw law) {
        this.law = law;
    }

    @Override
    public @Nullable Epoch solve(TimedEpoch timed) {
        Epoch before = last;
        RangeEpoch all = timed.epoch();
        List<Range> ranges = all.ranges().stream().filter(law::uses).toList();
        if (ranges.isEmpty() || (before != null && timed.timeS() - before.timeS() < SHORTEST_PERIOD_S)) {
            return null;
        }
        RangeEpoch epoch = new RangeEpoch(all.time(), all.nearEcef(), ranges, all.base());
        LocalFrame frame = new LocalFrame(Geodetic.ofEcef(epoch.nearEcef()));
        Set<Satellite> steady = new HashSet<>();
        Velocity mean = before == null ? null : fromPhases(before.ranges(), epoch, frame, steady);
        last = new Epoch(timed.timeS(), timed.timeErrorS(), epoch, fromRates(epoch, frame), mean, steady);
        return last;
    }

    private @Nullable Velocity fromRates(RangeEpoch epoch, LocalFrame frame) {
        double topDbHz =
                epoch.ranges().stream().mapToDouble(Range::cn0DbHz).max().orElse(0);
        List<SightFit.Line> lines = new ArrayList<>();
        for (Range range : epoch.ranges()) {
            if (Double.isFinite(range.rateMps())) {
                Vec3 sight = sight(range, frame);
                double ownMps = range.rateMps() - sight.dot(frame.directionFromEcef(range.velocityEcef()));
                lines.add(new SightFit.Line(sight, ownMps, law.ofRate(range, topDbHz, USUAL_SPEED_MPS)));
            }
        }
        return lines.size() < FEWEST_SIGNALS ? null : velocity(fit(lines), lines, frame);
    }

    private static @Nullable Velocity fromPhases(
            RangeEpoch before, RangeEpoch epoch, LocalFrame frame, Set<Satellite> steady) {
        double stepS = epoch.time().secondsSince(before.time());
        Map<Satellite, Range> earlier = new HashMap<>();
        before.ranges().forEach(range -> earlier.put(range.satellite(), range));
        List<SightFit.Line> lines = new ArrayList<>();
        List<Satellite> satellites = new ArrayList<>();
        for (Range range : epoch.ranges()) {
            Range then = earlier.get(range.satellite());
            double changeM =
                    then == null ? Double.NaN : phaseM(range, epoch.nearEcef()) - phaseM(then, epoch.nearEcef());
            if (Double.isFinite(changeM)) {
                lines.add(new SightFit.Line(sight(range, frame), changeM / stepS, PHASE_STEP));
                satellites.add(range.satellite());
            }
        }
        if (lines.size() < FEWEST_SIGNALS || stepS <= 0 || stepS > LONGEST_PHASE_STEP_S) {
            return null;
        }
        SightFit fit = fit(lines);
        for (int i = 0; i < lines.size(); i++) {
            if (fit.direct().get(i) > 0.5) {
                steady.add(satellites.get(i));
            }
        }
        return velocity(fit, lines, frame);
    }

    /** With the troposphere left in, since the height for which it was taken off jumps from epoch to epoch. */
    private static double phaseM(Range range, Vec3 placeEcef) {
        Phase phase = range.phase(Band.FIRST);
        return phase == null
                ? Double.NaN
                : phase.lengthM()
                        + range.troposphereM()
                        - range.positionEcef().minus(placeEcef).norm();
    }

    private static Vec3 sight(Range range, LocalFrame frame) {
        Vec3 position = frame.fromEcef(range.positionEcef());
        return position.times(1 / position.norm());
    }

    private static SightFit fit(List<SightFit.Line> lines) {
        return SightFit.of(lines, BLUR_MPS, LEVEL_SIGMA_MPS, UP_SIGMA_MPS);
    }

    private static Velocity velocity(SightFit fit, List<SightFit.Line> lines, LocalFrame frame) {
        return new Velocity(
                frame.directionToEcef(fit.vector()),
                fit.spread().largestSigma(),
                fit.agreeing(),
                SightFit.moved(lines, fit.vector()));
    }
}
