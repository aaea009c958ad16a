package io.posebound.estimation.horizon.history;

import io.posebound.gnss.Range;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One instant of the horizon.
 *
 * @param leg from the node before
 * @param epoch null where there were no ranges, or they are not believed
 */
public record Node(
        double timeS, Leg leg, Motion motion, @Nullable Epoch epoch) {
    public List<Range> ranges() {
        return epoch == null ? List.of() : epoch.ranges().ranges();
    }

    Node with(Leg other) {
        return new Node(timeS, other, motion, epoch);
    }

    Node blind() {
        return new Node(timeS, leg.blind(), motion, null);
    }

    Node mirrored() {
        Motion m = motion;
        return new Node(
                timeS,
                leg.mirrored(),
                new Motion(m.speedMps(), -m.yawRateRadS(), m.accelerationMps2(), m.directionKnown(), m.slipping()),
                epoch);
    }

    /** Known to be driven as read, or the other way; a yaw rate from the wheels then changes its sign too. */
    Node directed(boolean reversed, boolean yawFromWheels) {
        Motion m = motion;
        double sign = reversed ? -1 : 1;
        Node node = new Node(
                timeS,
                (reversed ? leg.reversed() : leg).settled(),
                new Motion(sign * m.speedMps(), m.yawRateRadS(), sign * m.accelerationMps2(), true, m.slipping()),
                epoch);
        return reversed && yawFromWheels ? node.mirrored() : node;
    }
}
