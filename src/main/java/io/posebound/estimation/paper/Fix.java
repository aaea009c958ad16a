package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.EAST;
import static io.posebound.estimation.Estimate.Found.NORTH;
import static io.posebound.estimation.Estimate.Found.UP;

import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Cover;
import java.util.ArrayList;
import java.util.List;

/** What the GPS-map solver makes of one epoch. */
sealed interface Fix {
    /** Why there is no position; {@code contradiction} tells an empty set from one without bounds. */
    record None(boolean contradiction, String reason) implements Fix {}

    /**
     * The paper's [p]: a box in east, north and up that holds the antenna, and is never changed.
     *
     * @param timeErrorS bound on the error of {@code timeS}
     * @param prior the epochs on which its facet selection rests
     * @param faulty the satellites whose ranges are too long all over the box
     */
    record Position(
            double timeS,
            double timeErrorS,
            LocalFrame frame,
            Box box,
            Chain prior,
            int satellites,
            List<String> faulty)
            implements Fix {
        /** The same position in another frame: the hull of its corners. */
        Position in(LocalFrame other) {
            if (other.origin().equals(frame.origin())) {
                return this;
            }
            List<Box> corners = new ArrayList<>();
            for (int i = 0; i < 8; i++) {
                Vec3 corner = new Vec3(bound(EAST, i), bound(NORTH, i), bound(UP, i));
                corners.add(Boxes.around(other.fromEcef(frame.toEcef(corner)), Boxes.ROUNDING_M));
            }
            return new Position(timeS, timeErrorS, other, Cover.hull(corners), prior, satellites, faulty);
        }

        private double bound(int axis, int corner) {
            return (corner >> axis & 1) == 0 ? box.lo(axis) : box.hi(axis);
        }
    }

    /** The epochs numbered from {@code first} up to, but without, {@code end}. */
    record Chain(long first, long end) {}
}
