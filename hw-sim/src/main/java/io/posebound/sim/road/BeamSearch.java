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

/** Finds smooth ways forward, along every branch of the road at once. Dead ends drop out by themselves. */
final class BeamSearch {
    /** Moves of 2 m: the search looks 240 m ahead. */
    static final int DEPTH = 120;

    private static final int ARCS_PER_MOVE = 10;
    private static final int MAX_WIDTH = 400;

    /** So few alike are kept that a costly turn into a side street is not crowded out by the ways straight on. */
    private static final int MAX_PER_NEIGHBOURHOOD = 4;

    private static final double[] CURVATURES_PER_M = {
        -Route.MAX_CURVATURE_PER_M, -0.12, -0.06, -0.025, -0.008, 0, 0.008, 0.025, 0.06, 0.12, Route.MAX_CURVATURE_PER_M
    };

    private BeamSearch() {}

    /** The ends of the longest ways, of at most {@link #DEPTH} moves. */
    static List<Move> farthest(Surface surface, List<Move> starts) {
        List<Move> beam = starts;
        for (int depth = 0; depth < DEPTH; depth++) {
            List<Move> next = new ArrayList<>();
            beam.forEach(move -> expand(surface, move, next));
            if (next.isEmpty()) {
                break;
            }
            beam = thinned(next);
        }
        return beam;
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
        moves.sort(Comparator.comparingDouble(Move::cost));
        Set<Cell> taken = new HashSet<>();
        Map<Cell, Integer> crowd = new HashMap<>();
        List<Ranked> kept = new ArrayList<>();
        for (Move move : moves) {
            if (taken.add(Cell.of(move, 0.5, 144))) {
                kept.add(new Ranked(crowd.merge(Cell.of(move, 2, 24), 1, Integer::sum), move));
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
