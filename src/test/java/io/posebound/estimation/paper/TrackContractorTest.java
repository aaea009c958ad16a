package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.EAST;
import static io.posebound.estimation.Estimate.Found.NORTH;
import static io.posebound.estimation.Estimate.Found.YAW;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import io.posebound.interval.Box;
import io.posebound.interval.Contractor;
import io.posebound.interval.Interval;
import io.posebound.map.RoadContractor;
import io.posebound.map.TestMaps;
import io.posebound.odometry.MotionSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TrackContractorTest {
    private static final Contractor ANYWHERE = box -> true;
    private static final Box NO_ARM = Box.of(0, 0, 0, 0, 0, 0);

    @Test
    void shouldStepTheHeadingBackBeforeThePosition() {
        PoseChain.Step aheadThenLeft = new PoseChain.Step(Box.of(10, 11, 0, 0, 0, 0), Interval.point(Math.PI / 2));
        PoseChain track = new PoseChain(
                List.of(aheadThenLeft), List.of(new PoseChain.Anchor(0, Box.of(0, 2, 0, 2, 0, 0), NO_ARM)), 10);
        Box box = new Box(4);
        box.set(YAW, Math.PI / 2, Math.PI / 2);
        assertTrue(TrackContractor.asWritten(track, ANYWHERE, 0).contract(box));
        assertEquals(10, box.lo(EAST), 1e-9);
        assertEquals(13, box.hi(EAST), 1e-9);
        assertEquals(1, box.mid(NORTH), 1e-9);
    }

    @Test
    void shouldRejectAHeadingThatDoesNotJoinThePositions() {
        PoseChain.Step ahead = new PoseChain.Step(Box.of(20, 20, 0, 0, 0, 0), Interval.ZERO);
        List<PoseChain.Anchor> anchors = List.of(
                new PoseChain.Anchor(0, Box.of(0, 2, 0, 2, 0, 0), NO_ARM),
                new PoseChain.Anchor(1, Box.of(20, 22, 0, 2, 0, 0), NO_ARM));
        Contractor contractor =
                TrackContractor.sharingPasses(new PoseChain(List.of(ahead, ahead), anchors, 40), ANYWHERE, 0);
        assertTrue(contractor.contract(Box.of(-99, 99, -99, 99, -1, 1, -0.1, 0.1)));
        assertFalse(contractor.contract(Box.of(-99, 99, -99, 99, -1, 1, 0.3, 0.4)));
    }

    /** The positions only just hold the antenna, but for one that is far off, and their times are wrong. */
    @Property(tries = 60, seed = "1")
    void shouldNeverRemoveTheTruePose(@ForAll long seed, @ForAll boolean grouped) {
        Random random = new Random(seed);
        List<MotionSample> samples = IntStream.range(300, 700 + random.nextInt(200))
                .mapToObj(i -> CornerDrive.sample(i * 0.02))
                .toList();
        List<Fix.Position> positions = new ArrayList<>();
        int wrong = random.nextInt(5);
        for (int i = 0; i < 5; i++) {
            double timeS = 6 + 1.5 * i + random.nextDouble();
            Vec3 antenna = CornerDrive.antenna(timeS + (random.nextBoolean() ? 0.05 : -0.05));
            Box box = stretched(Boxes.around(antenna.plus(new Vec3(i == wrong ? 30 : 0, 0, 0)), 0), 8, random);
            positions.add(new Fix.Position(timeS, 0.05, TestMaps.FRAME, box, new Fix.Chain(0, 0), 4, List.of()));
        }
        Horizon.Usable horizon = new Horizon.Usable(positions, samples);
        PoseChain track = PoseChain.of(horizon, CornerDrive.settings(ErrorModel.Gaussian.PAPER, 1), 1e-5, grouped);
        Vec3 at = CornerDrive.position(horizon.timeS());
        double yaw = CornerDrive.yawRad(horizon.timeS()) + 2 * Math.PI * random.nextInt(-1, 2);
        Box box = stretched(
                Box.of(at.x(), at.x(), at.y(), at.y(), 0, 0, yaw, yaw), Math.pow(10, random.nextInt(-3, 3)), random);
        Contractor road = new RoadContractor(CornerDrive.MAP);
        assertTrue((grouped ? TrackContractor.sharingPasses(track, road, 1) : TrackContractor.asWritten(track, road, 1))
                .contract(box));
        assertTrue(box.contains(at.x(), at.y(), 0, yaw));
        assertTrue(grouped ? track.steps().size() < 20 : track.steps().size() > 300);
    }

    /** Grows a box on one side of each axis. */
    private static Box stretched(Box box, double most, Random random) {
        for (int axis = 0; axis < box.dimensions(); axis++) {
            double by = most * random.nextDouble(-1, 1) / (axis == YAW ? 30 : 1);
            box.set(axis, box.lo(axis) + Math.min(0, by), box.hi(axis) + Math.max(0, by));
        }
        return box;
    }
}
