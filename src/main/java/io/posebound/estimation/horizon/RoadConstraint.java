package io.posebound.estimation.horizon;

import io.posebound.interval.Box;
import io.posebound.map.Slabs;

/**
 * "The past track lies on the road": for each station, {@code lo ≤ direction · place ≤ hi}. On a plain street the
 * limits are those of the slab about the station. At junctions and between streets they are found by walking in from
 * both ends of the station's region while it is clear of road. The place is linear in the state but for a bounded
 * remainder, so each inequality contracts every component.
 */
final class RoadConstraint {

    /** A region wider than this is never clear of road by more than its width, as far as the clearance tells. */
    private static final double WIDEST_WALK_M = 10;

    private static final double SHORTEST_STRIDE_M = 0.3;

    /** A station that its box moves by less than this is not walked again once road was found at both of its ends. */
    private static final double SMALL_M = 1.5;

    /** How much of a station's region may be on the road. */
    private enum Contact {
        NONE,
        PART,
        WHOLE
    }

    private final int[] stations;
    private final Road road;
    private final Placement placement;
    private final Region region = new Region();

    /** For the given stations of the placement's track; bit i of {@code settled} stands for the i-th of them. */
    RoadConstraint(int[] stations, Road road, Placement placement) {
        this.stations = stations;
        this.road = road;
        this.placement = placement;
    }

    /** Contracts a box to which the placement is set, and leaves it set to a box that holds the result. */
    boolean contract(Box box, long[] settled) {
        Slabs slabs = road.slabs();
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
            double spreadM = placement.spread(slabs.normalEast(), slabs.normalNorth());
            boolean gap = slabs.gapLoM() < slabs.gapHiM();
            double hiM = gap && offsetM + spreadM < slabs.gapHiM() ? slabs.gapLoM() : slabs.hiM();
            double loM = gap && offsetM - spreadM > slabs.gapLoM() ? slabs.gapHiM() : slabs.loM();
            double roomAboveM = hiM - offsetM + spreadM;
            double roomBelowM = offsetM - loM + spreadM;
            boolean straddles = gap && loM < slabs.gapLoM() && hiM > slabs.gapHiM();
            boolean inside = !straddles && Math.min(roomAboveM, roomBelowM) >= 2 * placement.linearM;
            boolean small = placement.linearM < SMALL_M;
            if (!placement.narrow(box, roomAboveM, roomBelowM)) {
                return false;
            }
            Contact contact = slabs.isSolid() ? Contact.WHOLE : walkIn(box, stations[i]);
            if (contact == Contact.NONE) {
                return false;
            }
            if (hasBit && inside && (slabs.isSolid() || (small && contact == Contact.WHOLE))) {
                settled[i / Long.SIZE] |= 1L << i;
            }
        }
        return true;
    }

    private Contact walkIn(Box box, int station) {
        placement.locate(station);
        placement.enclose(region);
        boolean along = region.alongM > region.acrossM;
        double lengthM = along ? region.alongM : region.acrossM;
        double widthM = along ? region.acrossM : region.alongM;
        if (widthM > WIDEST_WALK_M) {
            return Contact.PART;
        }
        if (road.clearance().atLeastM(region.eastM, region.northM) > Math.sqrt(lengthM * lengthM + widthM * widthM)) {
            return Contact.NONE;
        }
        double e = along ? region.cos : -region.sin;
        double n = along ? region.sin : region.cos;
        double aboveM = firstRoadM(e, n, lengthM, widthM, -lengthM);
        double belowM = firstRoadM(-e, -n, lengthM, widthM, -aboveM);
        if (aboveM + belowM < 0) {
            return Contact.NONE;
        }
        if (aboveM + belowM == 2 * lengthM) {
            return Contact.WHOLE;
        }
        double spreadM = placement.spread(e, n);
        return placement.narrow(box, aboveM + spreadM, belowM + spreadM) ? Contact.PART : Contact.NONE;
    }

    /**
     * Walks from {@code fromM} along a direction down to where a strip about that line may meet road, or to the end.
     */
    private double firstRoadM(double e, double n, double fromM, double halfWidthM, double endM) {
        double atM = fromM;
        while (atM >= endM) {
            double clearM = road.clearance().atLeastM(region.eastM + atM * e, region.northM + atM * n);
            double squareM2 = clearM * Math.abs(clearM) - halfWidthM * halfWidthM;
            if (squareM2 < SHORTEST_STRIDE_M * SHORTEST_STRIDE_M) {
                break;
            }
            atM -= Math.sqrt(squareM2);
        }
        return atM;
    }
}
