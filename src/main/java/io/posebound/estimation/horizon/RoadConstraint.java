package io.posebound.estimation.horizon;

import io.posebound.interval.Box;
import io.posebound.map.Slabs;

/**
 * "The past track lies on the road": for each station, {@code lo ≤ normal · place ≤ hi} with the slab about it. The
 * place is linear in the state but for a bounded remainder, so each inequality contracts every component.
 */
final class RoadConstraint {
    /** After a contraction by more than this share, the centred form is made anew about the smaller box. */
    private static final double WORTH_RECENTRING = 0.15;

    private final int[] stations;
    private final Slabs slabs;
    private final Placement placement;
    private double shrunk;

    /** For the given stations of the placement's track; bit i of {@code settled} stands for the i-th of them. */
    RoadConstraint(int[] stations, Slabs slabs, Placement placement) {
        this.stations = stations;
        this.slabs = slabs;
        this.placement = placement;
    }

    /** Contracts a box to which the placement is set, and leaves it set to a box that holds the result. */
    boolean contract(Box box, long[] settled) {
        for (int i = 0; i < stations.length; i++) {
            boolean hasBit = i < Long.SIZE * settled.length;
            if (hasBit && (settled[i / Long.SIZE] >>> i & 1) != 0) {
                continue;
            }
            placement.locate(stations[i]);
            if (!slabs.find(placement.east, placement.north, placement.reachM)) {
                return false;
            }
            double offsetM = slabs.normalEast() * placement.east + slabs.normalNorth() * placement.north;
            double roomAboveM = slabs.hiM() - offsetM;
            double roomBelowM = offsetM - slabs.loM();
            double roomM = Math.min(roomAboveM, roomBelowM);
            if (roomM == Double.POSITIVE_INFINITY && !slabs.isSolid()) {
                continue;
            }
            double spreadM = placement.spread(slabs.normalEast(), slabs.normalNorth());
            if (roomM + spreadM < 0) {
                return false;
            }
            double linearM = placement.linearM;
            if (hasBit && slabs.isSolid() && roomM + spreadM >= 2 * linearM) {
                settled[i / Long.SIZE] |= 1L << i;
            } else if (roomM + spreadM < 2 * linearM && !narrow(box, roomAboveM + spreadM, roomBelowM + spreadM)) {
                return false;
            }
        }
        return true;
    }

    /** Given the room that is left when every component takes its most favourable value. */
    private boolean narrow(Box box, double roomAboveM, double roomBelowM) {
        for (int axis = 0; axis < State.DIMENSIONS; axis++) {
            double gain = placement.gain[axis];
            double half = placement.half[axis];
            double toHi = (gain > 0 ? roomAboveM : roomBelowM) / Math.abs(gain);
            double toLo = (gain > 0 ? roomBelowM : roomAboveM) / Math.abs(gain);
            if (toHi < 2 * half || toLo < 2 * half) {
                double middle = placement.middle[axis];
                if (!box.narrow(axis, middle + half - toLo, middle - half + toHi)) {
                    return false;
                }
                shrunk = Math.max(shrunk, 1 - box.width(axis) / (2 * half));
            }
        }
        if (shrunk > WORTH_RECENTRING) {
            placement.set(box);
        }
        shrunk = 0;
        return true;
    }
}
