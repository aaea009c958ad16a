package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.EAST;
import static io.posebound.estimation.Estimate.Found.NORTH;
import static io.posebound.estimation.Estimate.Found.UP;
import static io.posebound.estimation.Estimate.Found.YAW;

import io.posebound.interval.Box;
import io.posebound.interval.Contractor;
import io.posebound.interval.Contractors;
import io.posebound.interval.Outward;
import io.posebound.interval.QRelaxedContractor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Backward-forward propagation along a track (Algorithm 6), on a box in east, north, up and yaw. The heading is never
 * contracted: a wrong one shows as an empty set. It is stepped back before the position, and never wrapped.
 */
final class TrackContractor {
    private final PoseChain track;
    private final Contractor road;
    private final int present;
    private final Rotation rotation = new Rotation();
    /** The reference point at each node. */
    private final Box[] nodes;
    /** Each step's motion and each anchor's lever arm in east, north and up, for the box in hand. */
    private final Box[] motions;

    private final Box[] arms;
    private final Box here = new Box(3);
    private final Box there = new Box(3);

    private TrackContractor(PoseChain track, Contractor road) {
        this.track = track;
        this.road = road;
        this.present = track.steps().size();
        this.nodes = boxes(present + 1);
        this.motions = boxes(present);
        this.arms = boxes(track.anchors().size());
    }

    /** Algorithm 5 over Algorithm 6, as written: each position has a backward and a forward pass of its own. */
    static Contractor asWritten(PoseChain track, Contractor road, int faults) {
        TrackContractor self = new TrackContractor(track, road);
        List<Contractor> positions = new ArrayList<>();
        for (int k = 0; k < track.anchors().size(); k++) {
            int anchor = k;
            int node = track.anchors().get(k).node();
            positions.add(box -> self.backward(box, node) && self.start(anchor) && self.forward(node, box, false));
        }
        return new QRelaxedContractor(4, faults, positions);
    }

    /**
     * The same, with the passes that involve only map and odometry done once for all positions. The forward pass of a
     * position ends where it no longer narrows what they found.
     */
    static Contractor sharingPasses(PoseChain track, Contractor road, int faults) {
        TrackContractor self = new TrackContractor(track, road);
        List<Contractor> positions = new ArrayList<>();
        for (int k = 0; k < track.anchors().size(); k++) {
            int anchor = k;
            int node = track.anchors().get(k).node();
            positions.add(box -> self.start(anchor) && self.forward(node, box, true));
        }
        return Contractors.intersection(
                box -> self.backward(box, 0) && self.settle(box), new QRelaxedContractor(4, faults, positions));
    }

    /** Lines 2 to 6. */
    private boolean backward(Box box, int toNode) {
        for (int axis = EAST; axis <= UP; axis++) {
            nodes[present].set(axis, box.lo(axis), box.hi(axis));
        }
        double yawLo = box.lo(YAW);
        double yawHi = box.hi(YAW);
        int anchor = arms.length - 1;
        boolean onRoad = road.contract(nodes[present]);
        for (int i = present - 1; onRoad && i >= toNode; i--) {
            PoseChain.Step step = track.steps().get(i);
            yawLo = Outward.subDown(yawLo, step.turnRad().hi());
            yawHi = Outward.subUp(yawHi, step.turnRad().lo());
            rotation.set(yawLo, yawHi);
            rotation.apply(step.motion(), motions[i]);
            if (anchor >= 0 && track.anchors().get(anchor).node() == i) {
                rotation.apply(track.anchors().get(anchor).arm(), arms[anchor]);
                anchor--;
            }
            Boxes.release(nodes[i]);
            onRoad = Boxes.narrowToDifference(nodes[i], nodes[i + 1], motions[i]) && road.contract(nodes[i]);
        }
        return onRoad;
    }

    /** Brings what the map said of the past forward to the present. */
    private boolean settle(Box box) {
        for (int i = 0; i < present; i++) {
            if (!Boxes.narrowToSum(nodes[i + 1], nodes[i], motions[i])) {
                return false;
            }
        }
        return narrow(box, nodes[present]);
    }

    /** Line 7, with the lever arm. */
    private boolean start(int anchor) {
        PoseChain.Anchor position = track.anchors().get(anchor);
        here.copyFrom(nodes[position.node()]);
        return Boxes.narrowToDifference(here, position.antenna(), arms[anchor]);
    }

    /** Lines 8 to 13. */
    private boolean forward(int fromNode, Box box, boolean settled) {
        for (int i = fromNode; i < present; i++) {
            if (settled && Boxes.holds(here, nodes[i]) && here.width(UP) == nodes[i].width(UP)) {
                return true;
            }
            if (!road.contract(here)) {
                return false;
            }
            there.copyFrom(here);
            here.copyFrom(nodes[i + 1]);
            if (!Boxes.narrowToSum(here, there, motions[i])) {
                return false;
            }
        }
        return road.contract(here) && narrow(box, here);
    }

    private static boolean narrow(Box box, Box position) {
        return box.narrow(EAST, position.lo(EAST), position.hi(EAST))
                && box.narrow(NORTH, position.lo(NORTH), position.hi(NORTH))
                && box.narrow(UP, position.lo(UP), position.hi(UP));
    }

    private static Box[] boxes(int count) {
        return IntStream.range(0, count).mapToObj(i -> new Box(3)).toArray(Box[]::new);
    }
}
