package io.posebound.sim.road;

import io.posebound.sim.road.Surface.Cell;
import io.posebound.sim.road.Surface.Move;
import java.util.Comparator;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Set;

/** The way out of a dead end, by Dijkstra's search over short moves in both gears. */
final class TurnAround {
    private static final int ARCS_PER_MOVE = 5;
    private static final int CLEAR_ARCS = 40;
    private static final int MAX_CELLS = 20_000;
    private static final double GEAR_CHANGE_COST = 10;
    private static final double TURNED_RAD = 0.9 * Math.PI;

    private TurnAround() {}

    /** The last move of a turn in several points; where the road is too narrow for one, of backing far up. */
    static Move from(Surface surface, Move start) {
        PriorityQueue<Move> open = new PriorityQueue<>(Comparator.comparingDouble(Move::cost));
        Set<Cell> seen = new HashSet<>();
        open.add(start);
        Move farthest = start;
        while (!open.isEmpty() && seen.size() < MAX_CELLS) {
            Move move = open.remove();
            if (!seen.add(Cell.of(move, 0.5, 72))) {
                continue;
            }
            if (Math.abs(move.last().yawRad() - start.last().yawRad()) > TURNED_RAD) {
                Move away = surface.extend(move, 0, 1, CLEAR_ARCS, 0);
                if (away != null) {
                    return away;
                }
            }
            farthest = distanceM(start, move) > distanceM(start, farthest) ? move : farthest;
            expand(surface, move, open);
        }
        return farthest;
    }

    private static void expand(Surface surface, Move move, PriorityQueue<Move> open) {
        for (int direction = -1; direction <= 1; direction += 2) {
            double cost = 1 + (direction == move.last().direction() ? 0 : GEAR_CHANGE_COST);
            for (int lock = -1; lock <= 1; lock++) {
                Move next = surface.extend(move, lock * Route.MAX_CURVATURE_PER_M, direction, ARCS_PER_MOVE, cost);
                if (next != null) {
                    open.add(next);
                }
            }
        }
    }

    private static double distanceM(Move a, Move b) {
        return a.last().start().minus(b.last().start()).norm();
    }
}
