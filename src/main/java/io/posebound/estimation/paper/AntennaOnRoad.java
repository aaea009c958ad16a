package io.posebound.estimation.paper;

import io.posebound.interval.Box;
import io.posebound.interval.Contractor;

/** The constraint "the antenna is a lever arm away from a point on the road", for an unknown heading. */
final class AntennaOnRoad implements Contractor {
    private final Contractor road;
    private final Box arm;
    private final Box reference = new Box(3);

    AntennaOnRoad(Contractor road, LeverArm arm) {
        this.road = road;
        this.arm = arm.anyHeading();
    }

    @Override
    public boolean contract(Box antenna) {
        Boxes.release(reference);
        return Boxes.narrowToDifference(reference, antenna, arm)
                && road.contract(reference)
                && Boxes.narrowToSum(antenna, reference, arm);
    }
}
