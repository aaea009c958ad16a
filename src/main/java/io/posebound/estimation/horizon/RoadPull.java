package io.posebound.estimation.horizon;

import io.posebound.map.Slabs;

/** The road's part in a {@link PointFit}: it pulls the track back onto the road, and towards one lane of it. */
final class RoadPull {
    /** The unknown for how far left of the middle the vehicle keeps, as a share of half the road's width. */
    static final int LANE = State.DIMENSIONS;

    /** How strongly a station is pulled to its place across the road, and back onto the road. */
    private static final double ROAD_WEIGHT = 3;

    private static final double EDGE_WEIGHT = 1;

    /** A road has a middle where both of its edges are within this distance. */
    private static final double ROAD_WINDOW_M = 8;

    private final Slabs road;
    private final Placement placement;
    private final NormalEquations equations;

    RoadPull(Slabs road, Placement placement, NormalEquations equations) {
        this.road = road;
        this.placement = placement;
        this.equations = equations;
    }

    /** Adds the rows of a station whose place is uncertain by about {@code doubtM}, and returns their cost. */
    double add(int station, double doubtM, double lane) {
        placement.locate(station);
        double cost = 0;
        double reachM = 1;
        while (!road.find(placement.east, placement.north, reachM)) {
            reachM *= 2;
            if (reachM > 2 * ROAD_WINDOW_M) {
                return EDGE_WEIGHT * Math.log1p(reachM * reachM / (doubtM * doubtM)) / 2;
            }
        }
        double offsetM = road.normalEast() * placement.east + road.normalNorth() * placement.north;
        double outsideM = Math.max(road.loM(), Math.min(road.hiM(), offsetM)) - offsetM;
        if (outsideM != 0) {
            cost += pull(outsideM, doubtM, EDGE_WEIGHT);
        }
        if (road.find(placement.east, placement.north, ROAD_WINDOW_M)) {
            offsetM = road.normalEast() * placement.east + road.normalNorth() * placement.north;
            boolean gap = road.gapLoM() < road.gapHiM();
            boolean below = offsetM < (road.gapLoM() + road.gapHiM()) / 2;
            double loM = gap && !below ? road.gapHiM() : road.loM();
            double halfM = ((gap && below ? road.gapLoM() : road.hiM()) - loM) / 2;
            if (halfM < ROAD_WINDOW_M) {
                placement.turn();
                double leftM = halfM
                        * (road.normalNorth() * Math.cos(placement.yawRad)
                                - road.normalEast() * Math.sin(placement.yawRad));
                equations.term(LANE, -leftM);
                cost += pull(loM + halfM + lane * leftM - offsetM, Math.hypot(doubtM, halfM / 2), ROAD_WEIGHT);
            }
        }
        return cost;
    }

    /** Pulls the located station along a slab's normal, with the weight of a Cauchy distribution. */
    private double pull(double byM, double sigmaM, double weight) {
        placement.spread(road.normalEast(), road.normalNorth());
        for (int axis = 0; axis < State.DIMENSIONS; axis++) {
            equations.term(axis, placement.gain[axis]);
        }
        equations.add(byM, weight / (sigmaM * sigmaM + byM * byM));
        return weight * Math.log1p(byM * byM / (sigmaM * sigmaM)) / 2;
    }
}
