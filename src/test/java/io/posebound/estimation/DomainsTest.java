package io.posebound.estimation;

import static io.posebound.map.TestMaps.FRAME;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DomainsTest {
    private static final Domains.Context CONTEXT = new Domains.Context(10, 0, 5, new Evidence(3, 7, List.of(), 1));

    @Property(seed = "1", tries = 60)
    void shouldHoldEveryCornerOfAPavingNearAndFarFromTheOrigin(@ForAll long seed) {
        Random random = new Random(seed);
        Vec3 point = new Vec3(random.nextInt(-1, 2) * 20_000, random.nextInt(-1, 2) * 20_000, 0);
        double yawRad = random.nextDouble(-10, 10);
        double spreadRad = random.nextBoolean() ? 0.05 : 4;
        double spreadM = random.nextBoolean() ? 5 : 300;
        List<Box> paving = new ArrayList<>();
        for (int left = random.nextBoolean() ? 2 : 400; left > 0; left--) {
            double e = point.x() + random.nextDouble(-spreadM, spreadM);
            double n = point.y() + random.nextDouble(-spreadM, spreadM);
            double yaw = yawRad + random.nextDouble(-spreadRad, spreadRad) + 2 * Math.PI * random.nextInt(-2, 3);
            double upM = random.nextDouble(200);
            paving.add(Box.of(e, e + 2, n, n + 1, -upM, upM, yaw, yaw + random.nextDouble(2 * spreadRad)));
        }

        Domain domain = describe(paving, point, yawRad);

        for (int i = 0; i < 100; i++) {
            Box box = paving.get(random.nextInt(paving.size()));
            double[] corner = new double[4];
            for (int axis = 0; axis < 4; axis++) {
                corner[axis] = random.nextBoolean() ? box.lo(axis) : box.hi(axis);
            }
            DomainAssertions.assertHolds(domain, FRAME, new Vec3(corner[0], corner[1], corner[2]), corner[3], seed);
        }
    }

    @Test
    void shouldMeasureOneBoxAlongAndAcrossTheHeading() {
        Domain domain = describe(List.of(Box.of(-3, 2, -1, 4, 0, 0, 1.5, 1.6)), Vec3.ZERO, Math.PI / 2);

        assertEquals(5, domain.radiusM(), 1e-4);
        assertEquals(4, domain.alongM(), 1e-4);
        assertEquals(3, domain.acrossM(), 1e-4);
        assertEquals(Math.toDegrees(Math.PI / 2 - 1.5), domain.headingBoundDeg(), 1e-3);
        assertEquals(2, domain.fixAgeS());
    }

    @Test
    void shouldJoinHeadingsOnBothSidesOfTheWrap() {
        List<Box> paving = List.of(
                Box.of(0, 1, 0, 1, 0, 0, Math.PI - 0.1, Math.PI), Box.of(0, 1, 0, 1, 0, 0, -Math.PI, 0.1 - Math.PI));

        Domain domain = describe(paving, Vec3.ZERO, 3 * Math.PI);

        assertEquals(270, domain.headingDeg(), 1e-6);
        assertEquals(Math.toDegrees(0.1), domain.headingBoundDeg(), 1e-3);
    }

    @Test
    void shouldCallAnUnboundedHeadingUnknown() {
        Box box = Box.of(0, 1, 0, 1, 0, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        assertEquals(180, describe(List.of(box), Vec3.ZERO, 1).headingBoundDeg());
    }

    @Test
    void shouldDegradeAPosePastTheAlertLimitOrWithACaveat() {
        Domain domain = describe(List.of(Box.of(-3, 3, -4, 4, 0, 0, 0, 0)), Vec3.ZERO, 0);

        assertEquals(new Pose(Status.OK, "", domain), Domains.pose(domain, "", 5.01));
        assertEquals(Status.DEGRADED, Domains.pose(domain, "", 4.99).status());
        assertEquals(new Pose(Status.DEGRADED, "no map", domain), Domains.pose(domain, "no map", 25));
    }

    private static Domain describe(List<Box> paving, Vec3 point, double yawRad) {
        return Domains.describe(FRAME, Domains.group(Domains.condense(paving, yawRad)), point, yawRad, 1e-3, CONTEXT);
    }
}
