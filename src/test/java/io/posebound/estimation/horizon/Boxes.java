package io.posebound.estimation.horizon;

import io.posebound.interval.Box;
import java.util.Random;

/** Boxes that hold a state, often at their very edge. */
final class Boxes {
    /** How far a large box reaches from the state in each component. */
    private static final double[] REACH = {200, 200, 100, Math.PI, 0.02, 0.04, 0.02};

    private Boxes() {}

    /** Anything from a point to a whole turn of headings. */
    static Box around(double[] state, Random random) {
        Box box = new Box(State.DIMENSIONS);
        double size = Math.pow(10, random.nextInt(-3, 1));
        double share = random.nextDouble();
        for (int axis = 0; axis < State.DIMENSIONS; axis++) {
            double reach = random.nextDouble() < share ? REACH[axis] * (axis > State.YAW ? Math.cbrt(size) : size) : 0;
            double below = reach * random.nextInt(2) * random.nextDouble();
            box.set(axis, state[axis] - below, state[axis] + reach * random.nextInt(2) * random.nextDouble());
        }
        return box;
    }

    /** The state alone, moved to the east and to the north. */
    static Box at(double[] state, double eastM, double northM) {
        Box box = new Box(State.DIMENSIONS);
        for (int axis = 0; axis < State.DIMENSIONS; axis++) {
            double value = state[axis] + (axis == State.EAST ? eastM : axis == State.NORTH ? northM : 0);
            box.set(axis, value, value);
        }
        return box;
    }
}
