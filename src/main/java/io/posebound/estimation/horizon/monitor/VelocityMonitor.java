package io.posebound.estimation.horizon.monitor;

import static io.posebound.estimation.horizon.track.Unknowns.HEADING;

import io.posebound.estimation.horizon.algebra.Median;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.fit.Fit;
import io.posebound.estimation.horizon.history.Epoch;
import io.posebound.estimation.horizon.history.Motion;
import io.posebound.estimation.horizon.history.Node;
import io.posebound.estimation.horizon.history.Velocity;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.odometry.OdometryErrors;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Compares the velocity that the satellites alone give with the one that the odometry foretold. A reflection spoils an
 * epoch or two, so the test is on medians: a large difference shows over a few epochs, and a small one over many.
 */
public final class VelocityMonitor {
    /**
     * Over so many epochs, the median difference may reach so much, besides the doubt about heading and scale. A larger
     * one must also explain most epochs better by {@code gain}, which reflections that agree by chance do not.
     */
    private record Window(int epochs, double mostMps, double gain) {}

    private static final List<Window> WINDOWS =
            List.of(new Window(3, 0.8, 7), new Window(6, 0.25, 4), new Window(16, 0.12, 2));

    private static final Window LINGERING = new Window(6, 0.22, 0);
    private static final int LONGEST = 16;
    private static final double OLDEST_S = 30;
    private static final double SIGMAS = 3;
    private static final double POOREST_SIGMA_MPS = 0.25;
    private static final double FEWEST_AGREEING = 4.5;

    /** Among many reflections, a few agree on some velocity by chance. */
    private static final double AGREEING_SHARE = 0.45;

    private static final double JITTER_S = 0.05;

    /** An alarm doubts the satellites from this long before its first epoch. */
    private static final double LEAD_S = 3;

    /** What is left of a difference, forward and left, after what the errors of this epoch explain. */
    private record Difference(
            double timeS, Planar excessMps, Planar wholeMps, boolean atRest, Velocity seen, Planar forward) {
        /** How much better this epoch's signals fit that excess than none. */
        double gain(Planar commonMps) {
            return seen.costIfMoreBy(excessMps.times(-1).times(forward))
                    - seen.costIfMoreBy(commonMps.minus(excessMps).times(forward));
        }
    }

    private final ArrayDeque<Difference> differences = new ArrayDeque<>();
    private final HeadingMemory headings = new HeadingMemory();
    private double seenS = Double.NEGATIVE_INFINITY;

    /** Takes the new nodes of a track that the odometry has carried on from {@code before}. */
    public void watch(CandidateTrack foretold, Fit before) {
        List<Node> nodes = foretold.problem().nodes();
        headings.add(before, foretold);
        for (int node = 1; node < nodes.size(); node++) {
            if (nodes.get(node).timeS() > seenS) {
                seenS = nodes.get(node).timeS();
                add(foretold, node);
            }
        }
        while (!differences.isEmpty()
                && (differences.size() > LONGEST || differences.getFirst().timeS < seenS - OLDEST_S)) {
            differences.removeFirst();
        }
    }

    /** Null while all windows pass. With a {@code share} below 1 the limits are that much stricter. */
    public @Nullable Alarm alarm(double share) {
        List<Difference> all = List.copyOf(differences);
        for (Window window : WINDOWS) {
            if (all.size() >= window.epochs) {
                List<Difference> part = all.subList(all.size() - window.epochs, all.size());
                Planar commonMps =
                        new Planar(median(part, one -> one.excessMps.x()), median(part, one -> one.excessMps.y()));
                double alongMps = Math.abs(commonMps.x());
                double acrossMps = Math.abs(commonMps.y());

                if (Math.max(alongMps, acrossMps) > share * window.mostMps
                        && median(part, one -> one.gain(commonMps)) > share * window.gain) {
                    Cause cause = part.get(part.size() - 1).atRest
                            ? Cause.CARRIED
                            : alongMps > acrossMps ? Cause.SPEED : Cause.COURSE;
                    return new Alarm(cause, part.get(0).timeS - LEAD_S, partingMps());
                }
            }
        }
        return null;
    }

    /**
     * Null once the speeds agree. While a dispute lasts, the doubt about the scale grows and would soon excuse any
     * steady difference, so this test allows for none.
     */
    public @Nullable Alarm lingering() {
        List<Difference> part = differences.stream()
                .skip(Math.max(0, differences.size() - LINGERING.epochs))
                .toList();
        return part.size() == LINGERING.epochs && Math.abs(median(part, one -> one.wholeMps.x())) > LINGERING.mostMps
                ? new Alarm(Cause.SPEED, part.get(0).timeS - LEAD_S, partingMps())
                : null;
    }

    /** The largest difference of the last three epochs. */
    public double partingMps() {
        return differences.stream()
                .skip(Math.max(0, differences.size() - 3))
                .mapToDouble(one -> one.wholeMps.norm())
                .max()
                .orElse(0);
    }

    /** The time of the newest epoch that gave a velocity. */
    public double newestS() {
        return differences.isEmpty() ? Double.NEGATIVE_INFINITY : differences.getLast().timeS;
    }

    public void clear() {
        differences.clear();
        headings.clear();
    }

    private void add(CandidateTrack track, int node) {
        Node now = track.problem().nodes().get(node);
        Epoch epoch = now.epoch();
        Motion motion = now.motion();
        if (epoch == null || motion.slipping() || (!motion.directionKnown() && motion.speedMps() != 0)) {
            return;
        }
        boolean atRest = motion.speedMps() == 0 && now.leg().pathM() == 0;
        Velocity seen = epoch.velocity();
        Planar readMps = track.bodyVelocity(node);
        if (seen == null
                && now.leg().durationS() < 2.5
                && track.problem().nodes().get(node - 1).epoch() != null) {
            seen = epoch.meanVelocity();
            Planar back = Planar.turn(-now.leg().turnRad());
            readMps = now.leg()
                    .chordM()
                    .minus(track.leverM())
                    .times(back)
                    .plus(track.leverM())
                    .times(1 / now.leg().durationS());
        }
        if (seen == null
                || seen.sigmaMps() > POOREST_SIGMA_MPS
                || seen.agreeing()
                        < Math.max(FEWEST_AGREEING, AGREEING_SHARE * seen.left().size())) {
            return;
        }
        Planar seenMps = Planar.of(track.problem().frame().directionFromEcef(seen.ecefMps()));
        Planar heading = headings.unchanged(track.pair(node, HEADING));
        Planar offMps = track.knowsHeading() && !atRest
                ? seenMps.times(heading.unit().mirrored()).minus(readMps.times(heading.norm()))
                : new Planar(seenMps.norm() - readMps.norm(), 0);
        OdometryErrors model = track.problem().settings().odometry();
        double speedMps = Math.abs(motion.speedMps());
        double lateralMps2 = Math.abs(speedMps * motion.yawRateRadS());
        double alongMps = speedMps
                        * SIGMAS
                        * headings.scaleSigma(
                                track.problem().settings().vehicle().speedScaleError() / 2)
                + JITTER_S * Math.abs(motion.accelerationMps2())
                + (motion.speedMps() == 0 ? model.speedThresholdMps() : 0);
        double acrossMps = speedMps * (SIGMAS * headings.yawSigmaRad() + model.corneringSlipRad() * lateralMps2)
                + JITTER_S * lateralMps2;
        differences.addLast(new Difference(
                now.timeS(),
                new Planar(beyond(offMps.x(), alongMps), beyond(offMps.y(), acrossMps)),
                offMps,
                atRest,
                seen,
                track.knowsHeading() && !atRest ? heading.unit() : seenMps.unit()));
    }

    private static double beyond(double value, double allowed) {
        return Math.copySign(Math.max(0, Math.abs(value) - allowed), value);
    }

    private static double median(List<Difference> part, Function<Difference, Double> component) {
        return Median.of(part.stream().map(component).toList());
    }
}
