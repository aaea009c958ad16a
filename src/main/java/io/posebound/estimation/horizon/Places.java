package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.EAST;
import static io.posebound.estimation.horizon.State.NORTH;

import io.posebound.interval.Box;
import io.posebound.interval.Cover;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The horizontal geometry of a domain: its separate places, and its point nearest to another. */
final class Places {
    /** Boxes closer than this are one place. */
    private static final double APART_M = 2;

    private static final int CENTRE_STEPS = 80;

    private Places() {}

    static int count(List<Box> boxes) {
        List<Box> rest = new ArrayList<>(boxes);
        int places = 0;
        while (!rest.isEmpty()) {
            places++;
            List<Box> place = new ArrayList<>(List.of(rest.remove(rest.size() - 1)));
            for (int i = 0; i < place.size(); i++) {
                Box box = place.get(i);
                rest.removeIf(other -> touch(box, other) && place.add(other));
            }
        }
        return places;
    }

    /** The horizontal distance of a state from the nearest box. */
    static double distanceM(List<Box> boxes, double[] state) {
        return distanceM(nearest(boxes, state), state);
    }

    /** The horizontal distance of a state from the farthest point of any box. */
    static double radiusM(List<Box> boxes, double[] state) {
        return Math.sqrt(reachM2(farthest(boxes, state), state));
    }

    /**
     * Nearly the centre of the smallest circle that holds the boxes, by Bădoiu and Clarkson's steps to the farthest.
     */
    static double[] centre(List<Box> boxes) {
        double[] centre = middle(Cover.hull(boxes));
        for (int step = CENTRE_STEPS / 10; step < CENTRE_STEPS; step++) {
            Box far = farthest(boxes, centre);
            for (int axis = EAST; axis <= NORTH; axis++) {
                double corner = centre[axis] < far.mid(axis) ? far.hi(axis) : far.lo(axis);
                centre[axis] += (corner - centre[axis]) / step;
            }
        }
        return centre;
    }

    /** The state, moved horizontally into the nearest box. */
    static double[] inside(List<Box> boxes, double[] state) {
        Box box = nearest(boxes, state);
        double[] moved = state.clone();
        for (int axis = EAST; axis <= NORTH; axis++) {
            moved[axis] = Math.max(box.lo(axis), Math.min(box.hi(axis), state[axis]));
        }
        return moved;
    }

    static double[] middle(Box box) {
        double[] middle = new double[box.dimensions()];
        for (int axis = 0; axis < middle.length; axis++) {
            middle[axis] = box.mid(axis);
        }
        return middle;
    }

    private static Box farthest(List<Box> boxes, double[] state) {
        Box farthest = boxes.get(0);
        double farthestM2 = 0;
        for (Box box : boxes) {
            double reachM2 = reachM2(box, state);
            if (reachM2 > farthestM2) {
                farthestM2 = reachM2;
                farthest = box;
            }
        }
        return farthest;
    }

    private static double reachM2(Box box, double[] state) {
        double e = Math.abs(state[EAST] - box.mid(EAST)) + box.width(EAST) / 2;
        double n = Math.abs(state[NORTH] - box.mid(NORTH)) + box.width(NORTH) / 2;
        return e * e + n * n;
    }

    private static Box nearest(List<Box> boxes, double[] state) {
        return boxes.stream()
                .min(Comparator.comparingDouble(box -> distanceM(box, state)))
                .orElseThrow();
    }

    private static double distanceM(Box box, double[] state) {
        double e = Math.max(0, Math.abs(state[EAST] - box.mid(EAST)) - box.width(EAST) / 2);
        double n = Math.max(0, Math.abs(state[NORTH] - box.mid(NORTH)) - box.width(NORTH) / 2);
        return Math.sqrt(e * e + n * n);
    }

    private static boolean touch(Box a, Box b) {
        return a.lo(EAST) < b.hi(EAST) + APART_M
                && b.lo(EAST) < a.hi(EAST) + APART_M
                && a.lo(NORTH) < b.hi(NORTH) + APART_M
                && b.lo(NORTH) < a.hi(NORTH) + APART_M;
    }
}
