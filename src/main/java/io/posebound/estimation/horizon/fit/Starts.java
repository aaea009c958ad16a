package io.posebound.estimation.horizon.fit;

import static io.posebound.estimation.horizon.track.Unknowns.CLOCK;
import static io.posebound.estimation.horizon.track.Unknowns.CLOCKS;
import static io.posebound.estimation.horizon.track.Unknowns.CLOCK_DRIFT;
import static io.posebound.estimation.horizon.track.Unknowns.CLOCK_OFFSET;
import static io.posebound.estimation.horizon.track.Unknowns.GYRO_BIAS;
import static io.posebound.estimation.horizon.track.Unknowns.HEADING;
import static io.posebound.estimation.horizon.track.Unknowns.PLACE;
import static io.posebound.estimation.horizon.track.Unknowns.SLOPE;
import static io.posebound.estimation.horizon.track.Unknowns.UP;
import static io.posebound.estimation.horizon.track.Unknowns.VELOCITY;

import io.posebound.estimation.horizon.algebra.Median;
import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.SightFit;
import io.posebound.estimation.horizon.history.Epoch;
import io.posebound.estimation.horizon.history.Leg;
import io.posebound.estimation.horizon.history.Node;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Observation;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.estimation.horizon.track.Unknowns;
import io.posebound.geo.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Tracks to start a fit from. A start orders the search, and excludes nothing. */
public final class Starts {
    /** An old node's clock is searched again once in this many seconds, in case the track has moved. */
    private static final int CLOCK_ROUND_S = 12;

    private Starts() {}

    /** Each node at the rough place of its epoch, or of the one before. */
    static CandidateTrack rough(Problem problem, double biasRadS) {
        CandidateTrack track = new CandidateTrack(problem);
        Vec3 place = Vec3.ZERO;
        for (int node = 0; node < problem.unknowns().nodes(); node++) {
            Epoch epoch = problem.nodes().get(node).epoch();
            place = epoch == null
                    ? place
                    : problem.frame().fromEcef(epoch.ranges().nearEcef());
            track.set(node, PLACE, Planar.of(place));
            track.set(node, UP, place.z());
            track.set(node, GYRO_BIAS, biasRadS);
        }
        findOffsets(track, new boolean[CLOCKS]);
        findClocks(track, node -> true);
        return track;
    }

    /**
     * An earlier track up to a time, carried on by the odometry; null if it has none of the problem's first nodes.
     */
    public static @Nullable CandidateTrack after(CandidateTrack earlier, double untilS, Problem problem) {
        List<Node> then = earlier.problem().nodes();
        CandidateTrack track = new CandidateTrack(problem);
        track.copyCommon(earlier);
        boolean[] fresh = new boolean[problem.unknowns().nodes()];
        long round = (long) problem.horizon().newest().timeS() % CLOCK_ROUND_S;
        int match = 0;
        for (int node = 0; node < fresh.length; node++) {
            Node now = problem.nodes().get(node);
            while (match < then.size() - 1 && then.get(match).timeS() < now.timeS()) {
                match++;
            }
            if (then.get(match).timeS() == now.timeS() && (now.timeS() <= untilS || node == 0)) {
                track.copyNode(node, earlier, match);
                fresh[node] = then.get(match).epoch() == null || (long) now.timeS() % CLOCK_ROUND_S == round;
            } else if (node == 0) {
                return null;
            } else {
                carryOn(track, node);
                fresh[node] = true;
            }
        }
        boolean[] known = new boolean[CLOCKS];
        earlier.problem().unknowns().satellites().forEach(satellite -> known[Unknowns.clockOf(satellite)] = true);
        findOffsets(track, known);
        findClocks(track, node -> fresh[node]);
        return track;
    }

    /** The whole track moved, and each constellation's offset with it. */
    public static CandidateTrack moved(CandidateTrack track, Vec3 byM, double[] offsetsM) {
        CandidateTrack moved = track.copy();
        Unknowns at = track.problem().unknowns();
        for (int node = 0; node < at.nodes(); node++) {
            moved.set(node, PLACE, track.pair(node, PLACE).plus(Planar.of(byM)));
            moved.set(node, UP, track.get(node, UP) + byM.z());
        }
        for (int clock = 0; clock < CLOCKS; clock++) {
            moved.values()[at.common(CLOCK_OFFSET + clock)] += offsetsM[clock];
        }
        Arrays.fill(moved.values(), at.bias(0), at.size(), 0);
        findClocks(moved, node -> true);
        return moved;
    }

    /** Gives each chosen node the clock and drift that explain its signals best. */
    static void findClocks(CandidateTrack track, IntPredicate chosen) {
        for (int node = 0; node < track.problem().unknowns().nodes(); node++) {
            if (chosen.test(node)) {
                List<SightFit.Line> ranges = new ArrayList<>();
                List<SightFit.Line> rates = new ArrayList<>();
                for (Observation observation : track.problem().byNode().get(node)) {
                    Vec3 sight = track.sight(observation);
                    ranges.add(new SightFit.Line(
                            sight, track.rangeErrorM(observation) - track.biasM(observation), observation.rangeLaw()));
                    if (observation.rateWeight() > 0) {
                        rates.add(new SightFit.Line(
                                sight, track.rateErrorMps(observation, sight), observation.rateLaw()));
                    }
                }
                improve(track, node, CLOCK, ranges);
                improve(track, node, CLOCK_DRIFT, rates);
            }
        }
    }

    private static void improve(CandidateTrack track, int node, int clock, List<SightFit.Line> errors) {
        double change = SightFit.likeliestClock(errors, 0);
        if (SightFit.costOfClock(errors, change, 0) < SightFit.costOfClock(errors, 0, 0)) {
            track.set(node, clock, track.get(node, clock) + change);
        }
    }

    private static void carryOn(CandidateTrack track, int node) {
        Leg leg = track.problem().nodes().get(node).leg();
        Planar from = track.pair(node - 1, HEADING);
        Planar to = from.times(Planar.turn(track.turnRad(node)));
        Planar drift = Planar.of(track.problem().frame().directionFromEcef(leg.driftEcef()));
        track.copyNode(node, track, node - 1);
        track.set(node, HEADING, to);
        track.set(
                node,
                PLACE,
                track.pair(node, PLACE)
                        .plus(from.times(leg.chordM()))
                        .plus(to.minus(from).times(track.leverM()))
                        .plus(drift));
        track.set(node, UP, track.get(node, UP) + track.get(node, SLOPE) * leg.wayM());
        track.set(node, VELOCITY, to.times(track.bodyVelocity(node)));
    }

    /** Sets each offset that is not known from the ranges that share an epoch with one that is. */
    private static void findOffsets(CandidateTrack track, boolean[] known) {
        for (int clock = 0; clock < CLOCKS; clock++) {
            int wanted = clock;
            if (known[clock]
                    || track.problem().unknowns().satellites().stream()
                            .noneMatch(satellite -> Unknowns.clockOf(satellite) == wanted)) {
                continue;
            }
            List<Double> differences = new ArrayList<>();
            for (List<Observation> epoch : track.problem().byNode()) {
                double differenceM = strongestErrorM(track, epoch, other -> other == wanted)
                        - strongestErrorM(track, epoch, other -> known[other]);
                if (!Double.isNaN(differenceM)) {
                    differences.add(differenceM);
                }
            }
            if (!differences.isEmpty()) {
                track.values()[track.problem().unknowns().common(CLOCK_OFFSET + clock)] += Median.of(differences);
            }
            known[clock] = true;
        }
    }

    private static double strongestErrorM(CandidateTrack track, List<Observation> epoch, IntPredicate clocks) {
        return epoch.stream()
                .filter(observation -> clocks.test(observation.clock()))
                .max(Comparator.comparingDouble(
                        observation -> observation.rangeLaw().direct()))
                .map(track::rangeErrorM)
                .orElse(Double.NaN);
    }
}
