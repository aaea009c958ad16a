package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.EAST;
import static io.posebound.estimation.Estimate.Found.NORTH;
import static io.posebound.estimation.Estimate.Found.UP;
import static io.posebound.estimation.Estimate.Found.YAW;

import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Cover;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The result of a set inversion: at least one box, in east, north, up and perhaps yaw. */
record Paving(List<Box> boxes) {
    /** Keeps a box that is flat along one axis from weighing nothing. */
    private static final double LEAST_WIDTH = 1e-3;

    private static final int MOST_PIECES = 64;

    Box hull() {
        return Cover.hull(boxes);
    }

    Vec3 centreOfGravity() {
        return centreOfGravity(box -> 1);
    }

    Vec3 centreOfGravity(ToDoubleFunction<Box> density) {
        Vec3 moment = Vec3.ZERO;
        double total = 0;
        for (Box box : boxes) {
            double mass = mass(box) * density.applyAsDouble(box);
            moment = moment.plus(new Vec3(box.mid(EAST), box.mid(NORTH), box.mid(UP)).times(mass));
            total += mass;
        }
        return moment.times(1 / total);
    }

    /** The mean on the circle. */
    double meanYawRad() {
        double cos = 0;
        double sin = 0;
        for (Box box : boxes) {
            cos += mass(box) * StrictMath.cos(box.mid(YAW));
            sin += mass(box) * StrictMath.sin(box.mid(YAW));
        }
        return StrictMath.atan2(sin, cos);
    }

    /** How many separate places the boxes cover, seen from above. */
    int places() {
        List<Box> left = new ArrayList<>(Cover.merge(boxes, MOST_PIECES, 1, 1));
        int places = 0;
        for (; !left.isEmpty(); places++) {
            Deque<Box> front = new ArrayDeque<>(List.of(left.remove(left.size() - 1)));
            while (!front.isEmpty()) {
                Box piece = front.remove();
                for (int i = left.size() - 1; i >= 0; i--) {
                    if (Boxes.meet(piece, left.get(i), 1)) {
                        front.add(left.remove(i));
                    }
                }
            }
        }
        return places;
    }

    /** The volume in east, north and yaw for a pose, and in east, north and up for a position. */
    private static double mass(Box box) {
        return (box.width(EAST) + LEAST_WIDTH)
                * (box.width(NORTH) + LEAST_WIDTH)
                * (box.width(box.dimensions() - 1) + LEAST_WIDTH);
    }
}
