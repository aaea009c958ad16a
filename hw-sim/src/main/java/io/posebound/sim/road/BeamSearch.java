package io.posebound.sim.road;

import io.posebound.sim.road.Surface.Cell;
import io.posebound.sim.road.Surface.Move;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Finds smooth ways forward, along every branch of the road at once. */
final class BeamSearch {
    /** Moves of 2 m: the search looks 240 m ahead. */
    static final int DEPTH = 120;

    private static final int ARCS_PER_MOVE = 10;
    private static final int MAX_WIDTH = 250;

    /** A way that comes this many moves later than another to the same place is dropped, so none goes in circles. */
    private static final int MAX_DETOUR = 2;

    /** So few alike are kept that a costly turn into a side street is not crowded out by the ways straight on. */
    private static final int MAX_PER_NEIGHBOURHOOD = 2;

    private static final double[] CURVATURES_PER_M = {
        -Route.MAX_CURVATURE_PER_M, -0.12, -0.06, -0.025, -0.008, 0, 0.008, 0.025, 0.06, 0.12, Route.MAX_CURVATURE_PER_M
    };

    private BeamSearch() {}

    /** The end of the way with the highest merit, among those of at most {@link #DEPTH} moves. */
    static Move best(Surface surface, List<Move> starts, ToDoubleFunction<Move> merit) {
        Map<Cell, Integer> firstReached = new HashMap<>();
        List<Move> beam = starts;
        Move best = starts.get(0);
        for (int depth = 0; depth < DEPTH && !beam.isEmpty(); depth++) {
            List<Move> next = new ArrayList<>();
            beam.forEach(move -> expand(surface, move, next));
            int now = depth;
            next.removeIf(move -> firstReached.computeIfAbsent(neighbourhood(move), cell -> now) < now - MAX_DETOUR);
            beam = thinned(next);
            for (Move move : beam) {
                best = merit.applyAsDouble(move) > merit.applyAsDouble(best) ? move : best;
            }
        }
        return best;
    }

    private static Cell neighbourhood(Move move) {
        return Cell.of(move.last(), 2, 24);
    }

    private static void expand(Surface surface, Move move, List<Move> next) {
        int level = 0;
        while (level + 1 < CURVATURES_PER_M.length && CURVATURES_PER_M[level] < move.curvaturePerM() - 1e-9) {
            level++;
        }
        for (int to = Math.max(0, level - 2); to < Math.min(CURVATURES_PER_M.length, level + 3); to++) {
            Move extended = surface.extend(move, CURVATURES_PER_M[to], 1, ARCS_PER_MOVE, 0);
            if (extended != null) {
                next.add(extended);
            }
        }
    }

    /** The cheapest of each neighbourhood come first, then the second cheapest, and so on. */
    private static List<Move> thinned(List<Move> moves) {
        record Ranked(int rank, Move move) {}
        record Steered(Cell cell, double side) {}
        moves.sort(Comparator.comparingDouble(Move::cost));
        Set<Steered> taken = new HashSet<>();
        Map<Steered, Integer> crowd = new HashMap<>();
        List<Ranked> kept = new ArrayList<>();
        for (Move move : moves) {
            // Ways that steer compete apart, or those that drift straight into a kerb would oust them.
            double side = Math.signum(Math.rint(move.curvaturePerM() * 100));
            if (taken.add(new Steered(Cell.of(move.last(), 0.5, 144), side))) {
                kept.add(new Ranked(crowd.merge(new Steered(neighbourhood(move), side), 1, Integer::sum), move));
            }
        }
        return kept.stream()
                .filter(ranked -> ranked.rank <= MAX_PER_NEIGHBOURHOOD)
                .sorted(Comparator.comparingInt(Ranked::rank))
                .limit(MAX_WIDTH)
                .map(Ranked::move)
                .toList();
    }
}
