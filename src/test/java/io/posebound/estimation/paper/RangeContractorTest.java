package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.EAST;
import static io.posebound.estimation.Estimate.Found.NORTH;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.gnss.Constellation;
import io.posebound.gnss.Satellite;
import io.posebound.interval.Box;
import io.posebound.interval.Contractor;
import io.posebound.interval.Contractors;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RangeContractorTest {
    private static final double FAR_M = 2e7;

    @Test
    void shouldBoundThePositionBetweenTwoOpposedSatellites() {
        RangeBounds bounds = new RangeBounds(
                List.of(
                        new RangeBounds.Bounded(
                                new Satellite(Constellation.GPS, 1),
                                new Vec3(FAR_M, 0, 0),
                                FAR_M + 95,
                                3,
                                Double.POSITIVE_INFINITY),
                        new RangeBounds.Bounded(
                                new Satellite(Constellation.GPS, 2),
                                new Vec3(-FAR_M, 0, 0),
                                FAR_M + 105,
                                3,
                                Double.POSITIVE_INFINITY)),
                FaultBudget.NONE);
        Box box = Box.of(-50, 50, -10, 10, -1, 1);
        assertTrue(new RangeContractor(bounds, any -> true).contract(box));
        assertEquals(2, box.lo(EAST), 1e-3);
        assertEquals(8, box.hi(EAST), 1e-3);
        assertEquals(20, box.width(NORTH));
        assertFalse(new RangeContractor(bounds, any -> true).contract(Box.of(8.1, 50, -10, 10, -1, 1)));
    }

    /** Errors lie on their bounds, faults fill the budget, and boxes run from a millimetre to a thousand kilometres. */
    @Property(tries = 500, seed = "1")
    void shouldNeverRemoveASolution(@ForAll long seed) {
        Random random = new Random(seed);
        Vec3 truth = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(1e4);
        double cost = 0;
        boolean reflections = random.nextBoolean();
        List<RangeBounds.Bounded> ranges = new ArrayList<>();
        for (Constellation constellation : Constellation.values()) {
            double clockM = 1e5 * random.nextGaussian();
            for (int i = random.nextInt(6); i > 0; i--) {
                Vec3 direction = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextDouble());
                Vec3 satellite = direction.times(FAR_M / direction.norm());
                double entryCost = reflections ? 4 * random.nextDouble() : Double.POSITIVE_INFINITY;
                double errorM = random.nextBoolean() ? 4 : -4;
                if (reflections && random.nextInt(3) == 0) {
                    double excessM = 100 * random.nextDouble();
                    cost += entryCost + excessM / FaultBudget.REFLECTION_M;
                    errorM = 4 + excessM;
                }
                double rangeM = satellite.minus(truth).norm() + clockM + errorM;
                ranges.add(new RangeBounds.Bounded(new Satellite(constellation, i), satellite, rangeM, 4, entryCost));
            }
        }
        Box box = Boxes.around(truth, 0);
        double sizeM = Math.pow(10, random.nextDouble(-3, 6));
        for (int axis = 0; axis < 3; axis++) {
            box.set(axis, box.lo(axis) - sizeM * random.nextInt(3), box.hi(axis) + sizeM * random.nextInt(3));
        }
        Contractor contractor = Contractors.fixpoint(
                new RangeContractor(new RangeBounds(ranges, new FaultBudget(cost, cost)), any -> true), 3, 0.01);
        assertTrue(contractor.contract(box) && box.contains(truth.x(), truth.y(), truth.z()));
    }
}
