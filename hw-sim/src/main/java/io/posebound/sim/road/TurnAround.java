package io.posebound.sim.road;

import io.posebound.sim.road.Surface.Cell;
import io.posebound.sim.road.Surface.Move;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;

/** Turns in several points, by a best-first search over short moves in both gears, to face the way the car came. */
final class TurnAround {
    private static final int ARCS_PER_MOVE = 5;
    private static final int MAX_CELLS = 3000;
    private static final double GEAR_CHANGE_COST = 3;
    private static final double TURNED_RAD = 0.7 * Math.PI;

    /** The estimate of the cost that remains: generous, since any turn will do. */
    private static final double COST_PER_RAD = 20;

    private final Surface surface;

    /** The places that the car has passed, with the opposite yaw: from each there is a way back. */
    private final Set<Cell> waysBack = new HashSet<>();

    TurnAround(Surface surface) {
        this.surface = surface;
    }

    void passed(Arc arc) {
        waysBack.add(goalCell(new Arc(arc.start(), arc.yawRad() + Math.PI, 0, 0, 1)));
    }

    /** The moves of the turn; none where the road is too narrow. */
    List<Move> from(Move start, Predicate<Move> canGoOn) {
        PriorityQueue<Move> open = new PriorityQueue<>(Comparator.comparingDouble(
                move -> move.cost() + COST_PER_RAD * Math.abs(Math.PI - turnedRad(start, move))));
        Set<Cell> seen = new HashSet<>();
        open.add(start);
        while (!open.isEmpty() && seen.size() < MAX_CELLS) {
            Move move = open.remove();
            if (!seen.add(Cell.of(move.last(), 0.7, 48))) {
                continue;
            }
            if (turnedRad(start, move) > TURNED_RAD
                    && waysBack.contains(goalCell(move.last()))
                    && canGoOn.test(move.asStart())) {
                return move.path();
            }
            expand(move, open);
        }
        return List.of();
    }

    private void expand(Move move, PriorityQueue<Move> open) {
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

    private static double turnedRad(Move start, Move move) {
        return Math.abs(move.last().yawRad() - start.last().yawRad());
    }

    private static Cell goalCell(Arc arc) {
        return Cell.of(arc, 2, 24);
    }
}
