package io.posebound.sim.road;

import io.posebound.geo.Vec3;
import io.posebound.input.InputException;
import io.posebound.sim.road.Surface.Move;
import io.posebound.sim.scenario.Dice;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/** A seeded route on any map's surface. It knows no lanes or traffic rules, only where a car fits. */
final class MapRoute implements Route {
    private static final int START_TRIES = 100;
    private static final int MIN_MOVES = 10;

    /** The last moves of a way are not driven: it may end against a kerb. */
    private static final int SPARE_MOVES = 5;

    private static final int BACKING_MOVES = 8;
    private static final int REMEMBERED_MOVES = 500;

    /** How many metres of progress make up for a unit of cost: 10 m for a right-angle bend. */
    private static final double METRES_PER_COST = 3;

    private final Surface surface;
    private final TurnAround turnAround;
    private final Dice whims;
    private final Deque<Arc> planned = new ArrayDeque<>();

    /** For each move since the last turn, latest first, the move that undoes it. */
    private final Deque<Move> undoing = new ArrayDeque<>();

    private Move end;
    private int plans;

    MapRoute(Surface surface, Dice dice) {
        this.surface = surface;
        turnAround = new TurnAround(surface);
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
        end = best.get(0).asStart();
        driveOn(best.subList(1, best.size()));
    }

    @Override
    public Arc next() {
        if (planned.isEmpty()) {
            List<Move> way = choose(List.of(end));
            if (way.size() >= MIN_MOVES) {
                driveOn(way);
            } else {
                leaveDeadEnd();
            }
        }
        return planned.removeFirst();
    }

    /** A map may have no long road at all, so the demand falls with each attempt. */
    private static boolean isEnough(List<Move> way, int attempts) {
        return way.size() >= Math.max(MIN_MOVES, BeamSearch.DEPTH / (1 + attempts));
    }

    /** The way that gets farthest for the least steering, with chance to decide between branches. */
    private List<Move> choose(List<Move> starts) {
        Vec3 from = starts.get(0).last().at(1);
        return BeamSearch.best(surface, starts, move -> {
                    Vec3 progress = move.last().at(1).minus(from);
                    double bearingRad = Math.atan2(progress.y(), progress.x());
                    double whim = 1.5 + 0.5 * Math.sin(2 * bearingRad + 2 * Math.PI * whims.at(plans, 0));
                    return whim * progress.norm() - METRES_PER_COST * move.cost();
                })
                .path();
    }

    private void driveOn(List<Move> way) {
        plans++;
        for (Move move : way.subList(0, way.size() - SPARE_MOVES)) {
            List<Arc> back = new ArrayList<>();
            move.arcs().forEach(arc -> back.add(0, arc.retraced()));
            move.arcs().forEach(turnAround::passed);
            undoing.addFirst(new Move(null, back, end.facet(), 0));
            if (undoing.size() > REMEMBERED_MOVES) {
                undoing.removeLast();
            }
            commit(move);
        }
    }

    /** Backs up until there is room to turn. Where there is none at all, the car goes to and fro. */
    private void leaveDeadEnd() {
        Predicate<Move> canGoOn = move -> choose(List.of(move)).size() >= MIN_MOVES;
        List<Move> turn = turnAround.from(end, canGoOn);
        while (turn.isEmpty() && !undoing.isEmpty()) {
            for (int count = 0; count < BACKING_MOVES && !undoing.isEmpty(); count++) {
                commit(undoing.removeFirst());
            }
            turn = turnAround.from(end, canGoOn);
        }
        turn.forEach(this::commit);
        undoing.clear();
        if (planned.isEmpty()) {
            throw new InputException("The route on the map led to a place that a car cannot leave", "Try another seed");
        }
    }

    private void commit(Move move) {
        planned.addAll(move.arcs());
        end = move.asStart();
    }
}
