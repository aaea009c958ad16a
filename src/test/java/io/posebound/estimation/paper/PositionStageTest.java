package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.NORTH;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.posebound.estimation.Settings;
import io.posebound.estimation.TimedEpoch;
import io.posebound.geo.Vec3;
import io.posebound.gnss.ErrorModel;
import org.junit.jupiter.api.Test;

class PositionStageTest {
    private final Settings settings = CornerDrive.settings(ErrorModel.Gaussian.PAPER, 1);
    private final Mileage mileage = new Mileage(settings);
    private final PositionStage stage = new PositionStage(settings, CornerDrive.MAP, RiskPlan.of(settings), mileage);
    private int samples;

    @Test
    void shouldLeaveOutAStreetThatIsNearButNotConnected() {
        fixAt(1, 8);
        Fix.Position fix = fixAt(4, 2);
        assertTrue(fix.box().lo(NORTH) > -6);
        assertEquals(new Fix.Chain(0, 2), fix.prior());
    }

    @Test
    void shouldSearchTheWholeMapAgainAfterARestart() {
        fixAt(1, 8);
        mileage.leap();
        Fix.Position fix = fixAt(2, 2);
        assertTrue(fix.box().lo(NORTH) < -20);
        assertEquals(new Fix.Chain(1, 2), fix.prior());
    }

    @Test
    void shouldAllowForOdometryThatHasNotArrived() {
        fixAt(1, 8);
        samples = Integer.MAX_VALUE;
        assertEquals(new Fix.Chain(0, 2), fixAt(5, 2).prior());
    }

    @Test
    void shouldSolveALateEpochUnaided() {
        fixAt(3, 8);
        assertTrue(fixAt(1, 2).box().lo(NORTH) < -20);
    }

    @Test
    void shouldEndAChainBeforeItsRiskIsSpent() {
        Fix.Position fix = null;
        for (int i = 0; i <= RiskPlan.LONGEST_CHAIN / 2; i++) {
            fix = fixAt(1 + i * 1e-4, 4);
        }
        assertEquals(1, fix.prior().end() - fix.prior().first());
    }

    private Fix.Position fixAt(double timeS, int satellites) {
        for (; samples * 0.02 < timeS; samples++) {
            mileage.add(CornerDrive.sample(samples * 0.02));
        }
        Vec3 antenna = CornerDrive.antenna(timeS);
        Fix.Position fix = (Fix.Position)
                stage.solve(new TimedEpoch(timeS, 0, CornerDrive.epoch(antenna, new double[satellites])));
        assertTrue(fix.box().contains(antenna.x(), antenna.y(), antenna.z()));
        return fix;
    }
}
