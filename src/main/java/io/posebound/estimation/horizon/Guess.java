package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.BIAS;
import static io.posebound.estimation.horizon.State.EAST;
import static io.posebound.estimation.horizon.State.NORTH;
import static io.posebound.estimation.horizon.State.SCALE;
import static io.posebound.estimation.horizon.State.UP;
import static io.posebound.estimation.horizon.State.YAW;

import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.odometry.MotionStep;

/** A likely {@link State}, carried from one solve to the next. It orders the search and excludes nothing. */
@SuppressWarnings("ArrayRecordComponent")
record Guess(double timeS, LocalFrame frame, double[] state) {
    Vec3 position() {
        return new Vec3(state[EAST], state[NORTH], state[UP]);
    }

    /** Moved by the odometry to the end of a horizon. */
    Guess atEndOf(Horizon horizon) {
        double[] moved = state.clone();
        for (MotionStep step : horizon.steps()) {
            if (step.endS() > timeS) {
                double cos = (1 + moved[SCALE]) * Math.cos(moved[YAW]);
                double sin = (1 + moved[SCALE]) * Math.sin(moved[YAW]);
                moved[EAST] += cos * step.forwardM() - sin * step.leftM();
                moved[NORTH] += sin * step.forwardM() + cos * step.leftM();
                moved[YAW] += step.turnRad() - moved[BIAS] * step.durationS();
            }
        }
        moved[YAW] = Math.IEEEremainder(moved[YAW], 2 * Math.PI);
        return new Guess(horizon.timeS(), frame, moved);
    }

    Guess in(LocalFrame other) {
        Vec3 position = other.fromEcef(frame.toEcef(position()));
        Vec3 ahead =
                other.directionFromEcef(frame.directionToEcef(new Vec3(Math.cos(state[YAW]), Math.sin(state[YAW]), 0)));
        double[] turned = state.clone();
        turned[EAST] = position.x();
        turned[NORTH] = position.y();
        turned[UP] = position.z();
        turned[YAW] = Math.atan2(ahead.y(), ahead.x());
        return new Guess(timeS, other, turned);
    }
}
