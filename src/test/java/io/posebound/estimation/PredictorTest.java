package io.posebound.estimation;

import static io.posebound.map.TestMaps.FRAME;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import io.posebound.interval.Box;
import io.posebound.map.RoadMap;
import io.posebound.map.TestMaps;
import io.posebound.odometry.Calibration;
import io.posebound.odometry.Flaw;
import io.posebound.odometry.MotionSample;
import io.posebound.odometry.TrueDrive;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PredictorTest {
    private static final double RISK = 1e-5;

    private final Random random = new Random(1);
    private final TrueDrive straight = TrueDrive.of(25, t -> 10, t -> 0, Set.of(Flaw.SCALE, Flaw.BIAS), random);

    @Property(seed = "1", tries = 150)
    void shouldHoldTheTruthFromLateEstimatesThatBarelyHoldIt(@ForAll long seed) {
        Random dice = new Random(seed);
        TrueDrive drive = TrueDrive.random(10, Flaw.some(dice), dice);
        Predictor predictor = new Predictor(settings(drive), null);
        double errorS = dice.nextInt(2) * 0.05;
        for (int second = 0; second < 9; second++) {
            feed(predictor, drive, second, second + 1);
            if (second % 3 == 0) {
                double thenS = Math.max(0, second + 1 - dice.nextDouble(3));
                predictor.accept(found(drive, thenS, scatter(drive.at(thenS), dice), false));
            }
            double nowS = second + 1 + dice.nextInt(2) * dice.nextDouble(0.4);

            assertHolds(predictor.poseAt(nowS, errorS), drive, nowS + errorS * dice.nextInt(-1, 2));
        }
    }

    @Test
    void shouldHoldTheHeadingWhenTheEstimateGivesTheDirectionOfTravel() {
        TrueDrive drive = TrueDrive.of(3, t -> 20, t -> 0, Set.of(Flaw.SIDE_SLIP), random);
        double courseRad = drive.error(Flaw.SIDE_SLIP);
        List<Box> boxes = List.of(about(new TrueDrive.Place(0, 0, 0, courseRad), 0.01));
        Predictor predictor = new Predictor(settings(drive), null);
        feed(predictor, drive, 0, 3);

        predictor.accept(found(drive, 0, boxes, false, true));

        assertHolds(predictor.poseAt(3, 0), drive, 3);
        assertTrue(domain(predictor.poseAt(3, 0)).acrossM() < 0.1);
    }

    @Test
    void shouldWidenByTheErrorOfTimeAlongTheRoadAndHardlyAcrossIt() {
        Predictor predictor = started(straight, null, 1);
        Domain exact = domain(predictor.poseAt(1, 0));

        Domain blurred = domain(predictor.poseAt(1, 0.05));

        assertEquals(0.5, blurred.alongM() - exact.alongM(), 0.05);
        assertEquals(0, blurred.acrossM() - exact.acrossM(), 0.05);
    }

    @Test
    void shouldNotTakeAnEarlierReverseForForwardBecauseTheVehicleIsFastNow() {
        TrueDrive drive = TrueDrive.of(6, t -> Math.max(-4, 4 * t - 12), t -> 0, Set.of(Flaw.UNKNOWN_SIGN), random);
        Predictor predictor = new Predictor(settings(drive), null);
        feed(predictor, drive, 0, 6);

        predictor.accept(found(drive, 0, List.of(about(drive.at(0), 0.01)), false));

        assertHolds(predictor.poseAt(6, 0), drive, 6);
    }

    @Test
    void shouldGrowWithoutOdometryThenWithdrawAndComeBackWithIt() {
        Predictor predictor = started(straight, null, 1);
        double radiusM = 0;
        for (double nowS : new double[] {1, 1.1, 1.5, 2, 2.9}) {
            Pose pose = predictor.poseAt(nowS, 0);
            assertHolds(pose, straight, nowS);
            assertTrue(domain(pose).radiusM() > radiusM);
            radiusM = domain(pose).radiusM();
        }

        assertEquals(Status.DEGRADED, predictor.poseAt(2.9, 0).status());
        assertWithdrawn("no odometry", predictor.poseAt(3.1, 0));
        feed(predictor, straight, 3.5, 4);
        assertHolds(predictor.poseAt(4, 0), straight, 4);
    }

    @Test
    void shouldWithdrawAnEstimateThatIsNotRenewed() {
        assertWithdrawn("no recent estimate", started(straight, null, 25).poseAt(25, 0));
    }

    @Test
    void shouldSayWhyThereIsNoEstimate() {
        assertEquals(
                Status.STARTING,
                new Predictor(settings(straight), null).poseAt(0, 0).status());
        Predictor predictor = started(straight, null, 1);

        predictor.accept(new Estimate.Absent(1, Status.FAULT, "contradiction"));

        assertWithdrawn("contradiction", predictor.poseAt(1, 0));
    }

    @Test
    void shouldReplaceAnEstimateRatherThanIntersectIt() {
        Predictor predictor = started(straight, null, 1);
        assertEquals(Status.OK, predictor.poseAt(1, 0).status());

        predictor.accept(found(straight, 1, List.of(about(straight.at(1), 30)), false));

        Pose pose = predictor.poseAt(1, 0);
        assertEquals(30 * Math.sqrt(2), domain(pose).radiusM(), 0.01);
        assertEquals(Status.DEGRADED, pose.status());
        assertEquals(RISK, domain(pose).risk(), 1e-15);
    }

    @Test
    void shouldKeepToTheRoadAndSayWhenTheOdometryLeavesIt() {
        RoadMap square = new TestMaps(0.1, 0.25).rectangle(-15, 15, -15, 15, 0).build();
        Predictor predictor = new Predictor(settings(straight), square);
        feed(predictor, straight, 0, 1);
        predictor.accept(found(straight, 0, List.of(about(straight.at(0), 20)), true));

        assertHolds(predictor.poseAt(1, 0), straight, 1);
        assertTrue(domain(predictor.poseAt(1, 0)).boxes().stream()
                .allMatch(box -> box.eastHi() - box.eastLo() < 30.3 && box.northHi() - box.northLo() < 30.3));
        feed(predictor, straight, 1, 8);
        assertWithdrawn("the odometry leads off the map", predictor.poseAt(8, 0));
    }

    @Test
    void shouldIgnoreTheMapForAnEstimateThatDidWithoutIt() {
        RoadMap elsewhere =
                new TestMaps(0.1, 0.25).rectangle(500, 510, 0, 10, 0).build();

        assertHolds(started(straight, elsewhere, 2).poseAt(2, 0), straight, 2);
    }

    private static Settings settings(TrueDrive drive) {
        return new Settings(
                drive.vehicle(Vec3.ZERO), drive.model(), ErrorModel.Gaussian.PAPER, RISK, 25, Settings.Paper.DEFAULT);
    }

    private static Predictor started(TrueDrive drive, RoadMap map, double untilS) {
        Predictor predictor = new Predictor(settings(drive), map);
        predictor.accept(found(drive, 0, List.of(about(drive.at(0), 0.01)), false));
        feed(predictor, drive, 0, untilS);
        return predictor;
    }

    /** The samples after one time, or from the start, up to another. */
    private static void feed(Predictor predictor, TrueDrive drive, double fromS, double toS) {
        for (MotionSample sample : drive.samples()) {
            if ((fromS == 0 || sample.timeS() > fromS) && sample.timeS() <= toS) {
                predictor.addSample(sample);
            }
        }
    }

    private static Box about(TrueDrive.Place place, double halfM) {
        return Box.of(
                place.east() - halfM,
                place.east() + halfM,
                place.north() - halfM,
                place.north() + halfM,
                place.up(),
                place.up(),
                place.yawRad(),
                place.yawRad());
    }

    /** A box with the truth at an end of its headings, some turns away, and often many that miss it. */
    private static List<Box> scatter(TrueDrive.Place truth, Random dice) {
        List<Box> boxes = new ArrayList<>(List.of(about(truth, 0.01)));
        double yawRad = truth.yawRad() + 2 * Math.PI * dice.nextInt(-2, 3);
        double widthRad = new double[] {0, 0, 0.1, 2, 7}[dice.nextInt(5)];
        double loRad = yawRad - dice.nextInt(2) * widthRad;
        boxes.get(0).set(Estimate.Found.YAW, loRad, loRad + widthRad);
        for (int left = dice.nextInt(4) == 0 ? 200 : 0; left > 0; left--) {
            double east = truth.east() + dice.nextDouble(5, 50);
            double north = truth.north() + dice.nextDouble(-50, 50);
            boxes.add(about(new TrueDrive.Place(east, north, 0, dice.nextDouble(7)), 1));
        }
        return boxes;
    }

    private static Estimate found(TrueDrive drive, double timeS, List<Box> boxes, boolean onMap) {
        return found(drive, timeS, boxes, onMap, false);
    }

    private static Estimate found(TrueDrive drive, double timeS, List<Box> boxes, boolean onMap, boolean yawIsCourse) {
        Box last = boxes.get(boxes.size() - 1);
        return new Estimate.Found(
                timeS,
                FRAME,
                boxes,
                new Vec3(last.mid(0), last.mid(1), last.mid(2)),
                last.mid(3),
                Calibration.stated(drive.vehicle(Vec3.ZERO)),
                RISK * (1 - RiskLedger.PREDICTION_SHARE),
                onMap,
                "",
                new Evidence(timeS, 6, List.of(), 1),
                new Estimate.Basis(
                        yawIsCourse,
                        onMap,
                        onMap ? Estimate.Free.NONE : Estimate.Free.SAME,
                        Corrections.NONE,
                        Estimate.Direction.AS_READ,
                        0));
    }

    private static Domain domain(Pose pose) {
        assertNotNull(pose.domain(), pose.reason());
        return pose.domain();
    }

    private static void assertHolds(Pose pose, TrueDrive drive, double timeS) {
        TrueDrive.Place truth = drive.at(timeS);
        Vec3 position = new Vec3(truth.east(), truth.north(), truth.up());
        DomainAssertions.assertHolds(domain(pose), FRAME, position, truth.yawRad(), drive);
    }

    private static void assertWithdrawn(String reason, Pose pose) {
        assertEquals(Status.FAULT, pose.status());
        assertEquals(reason, pose.reason());
        assertNull(pose.domain());
    }
}
