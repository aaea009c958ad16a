package io.posebound.sim.road;

import io.posebound.input.InputException;
import io.posebound.sim.road.Surface.Cell;
import io.posebound.sim.road.Surface.Move;
import io.posebound.sim.scenario.Dice;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Random;

/** A seeded route on any map's surface. It knows no lanes or traffic rules, only where a car fits. */
final class MapRoute implements Route {
    private static final int START_TRIES = 100;
    private static final int MIN_MOVES = 10;

    /** How far from a dead end the car gives up, in moves. */
    private static final int DEAD_END_MOVES = 5;

    /** The weight of chance in the choice between branches: about that of two right-angle bends. */
    private static final double WHIM_COST = 8;

    private final Surface surface;
    private final Dice whims;
    private final Deque<Arc> planned = new ArrayDeque<>();
    private Move end;
    private int plans;

    MapRoute(Surface surface, Dice dice) {
        this.surface = surface;
        whims = dice.forPurpose("branches");
        List<Move> best = List.of();
        Random random = dice.stream("route");
        for (int attempt = 0; attempt < START_TRIES && !isEnough(best, attempt); attempt++) {
            List<Move> way = choose(surface.starts(random));
            best = way.size() > best.size() ? way : best;
        }
        if (best.size() < MIN_MOVES) {
            throw new InputException(
                    "No road that a car can drive for 20 m was found on the map",
                    "Inspect it with posebound map, or try another seed");
        }
        end = commit(best.subList(0, best.size() / 2));
    }

    @Override
    public Arc next() {
        if (planned.isEmpty()) {
            List<Move> way = choose(List.of(end));
            // Only the first half is driven before looking again, so that dead ends are seen early.
            end = commit(
                    way.size() > 2 * DEAD_END_MOVES
                            ? way.subList(0, way.size() / 2)
                            : TurnAround.from(surface, end).path());
        }
        return planned.removeFirst();
    }

    /** A map may have no long road at all, so the demand falls with each attempt. */
    private static boolean isEnough(List<Move> way, int attempts) {
        return way.size() >= Math.max(MIN_MOVES, BeamSearch.DEPTH / (1 + attempts / 2));
    }

    private List<Move> choose(List<Move> starts) {
        plans++;
        return BeamSearch.farthest(surface, starts).stream()
                .min(Comparator.comparingDouble(move -> move.cost() + WHIM_COST * whim(Cell.of(move, 40, 1))))
                .orElseThrow()
                .path();
    }

    private double whim(Cell place) {
        return whims.at(plans, place.east() * 1_000_003 + place.north());
    }

    private Move commit(List<Move> moves) {
        if (moves.isEmpty()) {
            throw new InputException("The route on the map led to a place that a car cannot leave", "Try another seed");
        }
        moves.forEach(move -> planned.addAll(move.arcs()));
        return moves.get(moves.size() - 1).asStart();
    }
}
