package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.EAST;
import static io.posebound.estimation.Estimate.Found.NORTH;
import static io.posebound.estimation.Estimate.Found.UP;

import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Outward;

/** Small operations on boxes whose first components are east, north and up. */
final class Boxes {
    /** Far above the rounding error of a few operations on coordinates. */
    static final double ROUNDING_M = 1e-6;

    private Boxes() {}

    static Box around(Vec3 point, double radiusM) {
        return widened(Box.of(point.x(), point.x(), point.y(), point.y(), point.z(), point.z()), radiusM, radiusM);
    }

    static Box widened(Box box, double horizontalM, double verticalM) {
        Box wide = box.copy();
        for (int axis = EAST; axis <= UP; axis++) {
            double byM = axis == UP ? verticalM : horizontalM;
            wide.set(axis, Outward.subDown(box.lo(axis), byM), Outward.addUp(box.hi(axis), byM));
        }
        return wide;
    }

    static double horizontalWidth(Box box) {
        return Math.max(box.width(EAST), box.width(NORTH));
    }

    /** The constraint {@code to = from + offset}, solved for {@code to}. Returns whether anything is left of it. */
    static boolean narrowToSum(Box to, Box from, Box offset) {
        for (int axis = EAST; axis <= UP; axis++) {
            double lo = Outward.addDown(from.lo(axis), offset.lo(axis));
            if (!to.narrow(axis, lo, Outward.addUp(from.hi(axis), offset.hi(axis)))) {
                return false;
            }
        }
        return true;
    }

    /** The same constraint, solved for {@code from}. */
    static boolean narrowToDifference(Box from, Box to, Box offset) {
        for (int axis = EAST; axis <= UP; axis++) {
            double lo = Outward.subDown(to.lo(axis), offset.hi(axis));
            if (!from.narrow(axis, lo, Outward.subUp(to.hi(axis), offset.lo(axis)))) {
                return false;
            }
        }
        return true;
    }

    /** Makes the position unbounded. */
    static void release(Box box) {
        for (int axis = EAST; axis <= UP; axis++) {
            box.set(axis, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
    }

    /** Whether the boxes meet, seen from above, once each is shrunk about its centre by a ratio. */
    static boolean meet(Box a, Box b, double ratio) {
        for (int axis = EAST; axis <= NORTH; axis++) {
            if (Math.abs(a.mid(axis) - b.mid(axis)) > (a.width(axis) + b.width(axis)) / (2 * ratio) + ROUNDING_M) {
                return false;
            }
        }
        return true;
    }

    /** Whether one box holds another, seen from above. */
    static boolean holds(Box outer, Box inner) {
        return outer.contains(inner.lo(EAST), inner.lo(NORTH)) && outer.contains(inner.hi(EAST), inner.hi(NORTH));
    }
}
