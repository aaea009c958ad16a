package io.posebound.estimation.horizon.monitor;

import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.SightFit;
import io.posebound.estimation.horizon.history.Node;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Observation;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.geo.Vec3;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether the newest epochs agree among themselves on another place than the one that the odometry foretold.
 * Reflections make ranges wrong too, but hardly by amounts that all fit one place, epoch after epoch.
 */
public final class JumpMonitor {
    private static final int EPOCHS = 3;
    private static final double FARTHEST_M = 300;
    private static final int FEWEST_RANGES = 5;

    /**
     * Over those epochs, the other place must explain the ranges this much better for each, plus a part for each range.
     */
    private static final double GAIN = 10;

    private static final double GAIN_A_RANGE = 0.4;

    /** An alarm doubts the satellites from this long before its first epoch. */
    private static final double LEAD_S = 3;

    /** One epoch's ranges against the foretold place, and the offset that they fit best. */
    private record Look(double timeS, List<SightFit.Line> lines, Vec3 offsetM) {}

    private final ArrayDeque<Look> looks = new ArrayDeque<>();
    private double seenS = Double.NEGATIVE_INFINITY;
    private double radiusM;

    /** Takes the new nodes of a track that the odometry has carried on from a place known to {@code boundM}. */
    public void watch(CandidateTrack foretold, double boundM) {
        Problem problem = foretold.problem();
        radiusM = boundM;
        for (int node = 1; node <= problem.newest(); node++) {
            Node now = problem.nodes().get(node);
            if (now.timeS() > seenS && problem.byNode().get(node).size() >= FEWEST_RANGES) {
                if (!foretold.knowsHeading() && now.leg().pathM() > 0) {
                    looks.clear();
                } else {
                    looks.addLast(look(foretold, node));
                }
            }
        }
        seenS = problem.horizon().newest().timeS();
        while (looks.size() > EPOCHS) {
            looks.removeFirst();
        }
    }

    /** Null while the ranges fit. With a {@code share} below 1 the limit is that much stricter. */
    public @Nullable Alarm alarm(double share) {
        if (looks.size() < EPOCHS - 1) {
            return null;
        }
        double most = 0;
        for (Look candidate : looks) {
            double radii = Planar.of(candidate.offsetM).norm() / radiusM;
            double[] gains = looks.stream()
                    .mapToDouble(look -> gain(look, candidate.offsetM))
                    .sorted()
                    .toArray();
            // The track's own doubt may explain the offset, and one epoch alone proves nothing.
            most = Math.max(most, Math.min(gains[gains.length - 2], radii));
        }
        return most > share ? new Alarm(Cause.JUMP, looks.getFirst().timeS - LEAD_S, 0) : null;
    }

    /** The time of the newest epoch that could be judged. */
    public double newestS() {
        return looks.isEmpty() ? Double.NEGATIVE_INFINITY : looks.getLast().timeS;
    }

    public void clear() {
        looks.clear();
    }

    /** As a share of what is needed. */
    private static double gain(Look look, Vec3 offsetM) {
        List<SightFit.Line> moved = SightFit.moved(look.lines, offsetM);
        return (SightFit.costOfZero(look.lines) - SightFit.costOfZero(moved)) / (GAIN + GAIN_A_RANGE * moved.size());
    }

    private static Look look(CandidateTrack track, int node) {
        List<SightFit.Line> lines = new ArrayList<>();
        for (Observation observation : track.problem().byNode().get(node)) {
            double biasSigmaM =
                    track.problem().biases().get(observation.satellite()).sigmaM();
            lines.add(new SightFit.Line(
                    track.sight(observation),
                    track.rangeErrorM(observation) - track.biasM(observation),
                    observation.rangeLaw().blurred(biasSigmaM)));
        }
        double blurM = Math.max(
                20,
                lines.stream()
                        .mapToDouble(SightFit.Line::value)
                        .map(Math::abs)
                        .sorted()
                        .skip(lines.size() / 2)
                        .findFirst()
                        .orElse(0));
        return new Look(
                track.problem().nodes().get(node).timeS(),
                lines,
                SightFit.of(lines, blurM, Math.max(FARTHEST_M, 10 * blurM), Math.max(10, blurM / 2))
                        .vector());
    }
}
