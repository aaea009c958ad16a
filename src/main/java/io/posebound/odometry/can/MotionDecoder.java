package io.posebound.odometry.can;

import io.posebound.odometry.MotionSample;
import io.posebound.odometry.can.Channel.Outcome;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Turns stamped frames into a motion sample for each yaw-rate frame. While a speed or the yaw rate is missing or stuck
 * it gives none, so that the domain widens instead of following a false reading.
 *
 * <p>One thread uses it. Any thread may read {@link #rejectedFrames}.
 */
public final class MotionDecoder {
    private static final double MOVING_MPS = 1;
    private static final double RESTING_MPS = 0.01;

    /** A vehicle on its tightest circle needs more speed for this than any wheel sensor hides. */
    private static final double TURNING_RAD_S = Math.toRadians(12);

    private static final double MAX_TURNING_AT_REST_S = 0.5;

    /** Stamps may be out of order by this much. A longer step back starts a new timeline. */
    private static final double MAX_DISORDER_S = 0.1;

    private final MotionSignals signals;
    private final AtomicLong rejectedFrames = new AtomicLong();
    private final Channel[] speeds;
    private final boolean comparesWheels;
    private Guards guards;
    private YawSource yawRate;
    private TurnWitness witness;
    private @Nullable GearDirection direction;
    private double nowS;
    private double turningAtRestSinceS;

    public MotionDecoder(MotionSignals signals) {
        this.signals = signals;
        this.speeds = new Channel[signals.speeds().size()];
        this.comparesWheels = speeds.length > 1 && signals.resolution().speedMps() <= TurnWitness.MAX_STEP_MPS;
        reset();
    }

    /** Forgets all readings. */
    public void reset() {
        guards = new Guards(signals);
        Arrays.setAll(speeds, i -> new Channel(signals.speeds().get(i), guards));
        yawRate = signals.turning() instanceof MotionSignals.Axle axle
                ? new WheelDifference(axle, signals.signed(), guards)
                : new Channel((MotionSignals.Measured) signals.turning(), guards);
        witness = new TurnWitness();
        MotionSignals.Gear gear = signals.gear();
        direction = gear == null ? null : new GearDirection(gear, guards);
        nowS = Double.NEGATIVE_INFINITY;
        turningAtRestSinceS = Double.POSITIVE_INFINITY;
    }

    /** Takes any frame of the bus, and gives a sample if it brought a yaw rate and the motion is known. */
    public @Nullable MotionSample accept(double timeS, CanFrame frame) {
        if (!signals.wants(frame)) {
            return null;
        }
        if (timeS < nowS - MAX_DISORDER_S) {
            reset();
        }
        nowS = Math.max(nowS, timeS);
        guards.offer(nowS, frame);
        boolean moving = Math.abs(speedMps()) > MOVING_MPS;
        boolean rejected = false;
        for (Channel speed : speeds) {
            rejected |= speed.offer(nowS, frame, moving) == Outcome.REJECTED;
        }
        if (direction != null) {
            if (Double.isFinite(speedAgeS())) {
                direction.noteSpeed(speedMps());
            }
            direction.offer(nowS, frame);
        }
        Outcome yaw = yawRate.offer(nowS, frame, moving);
        if (rejected || yaw == Outcome.REJECTED) {
            rejectedFrames.incrementAndGet();
        }
        if (yaw != Outcome.ACCEPTED) {
            return null;
        }
        if (yawRate instanceof Channel gyro) {
            checkTurningAtRest();
            checkAgainstWheels(gyro);
        }
        return isUsable() ? sample() : null;
    }

    /** A vehicle cannot turn without moving, so wheels that read zero through a turn are stuck there. */
    private void checkTurningAtRest() {
        boolean turningAtRest = Math.abs(yawRate.value()) > TURNING_RAD_S
                && yawRate.isUsable(nowS)
                && speedAgeS() <= Channel.MAX_AGE_S
                && Math.abs(speedMps()) < RESTING_MPS;
        turningAtRestSinceS = turningAtRest ? Math.min(turningAtRestSinceS, nowS) : Double.POSITIVE_INFINITY;
        if (nowS - turningAtRestSinceS > MAX_TURNING_AT_REST_S) {
            for (Channel speed : speeds) {
                speed.declareStuck();
            }
        }
    }

    private void checkAgainstWheels(Channel gyro) {
        if (comparesWheels
                && isUsable()
                && witness.contradicts(nowS, yawRate.value(), speeds[0].value(), speeds[1].value())) {
            gyro.declareStuck();
        }
    }

    private boolean isUsable() {
        for (Channel speed : speeds) {
            if (!speed.isUsable(nowS)) {
                return false;
            }
        }
        return yawRate.isUsable(nowS);
    }

    private MotionSample sample() {
        double speedMps = yawRate instanceof WheelDifference wheels && wheels.isBelowThreshold() ? 0 : speedMps();
        if (signals.signed()) {
            return new MotionSample(nowS, speedMps, yawRate.value(), speedAgeS(), true);
        }
        int sign = direction == null ? 0 : direction.sign(nowS);
        double magnitudeMps = Math.abs(speedMps);
        double yawRateRadS = sign < 0 && yawRate instanceof WheelDifference ? -yawRate.value() : yawRate.value();
        return new MotionSample(nowS, sign < 0 ? -magnitudeMps : magnitudeMps, yawRateRadS, speedAgeS(), sign != 0);
    }

    private double speedMps() {
        double sum = 0;
        for (Channel speed : speeds) {
            sum += speed.value();
        }
        return sum / speeds.length;
    }

    private double speedAgeS() {
        double oldest = 0;
        for (Channel speed : speeds) {
            oldest = Math.max(oldest, speed.ageS(nowS));
        }
        return oldest;
    }

    /** Why there are no samples at this time: which signal is missing or stuck. */
    public Optional<String> problem(double timeS) {
        return Arrays.stream(speeds)
                .flatMap(speed -> speed.problem(timeS).stream())
                .findFirst()
                .or(() -> yawRate.problem(timeS));
    }

    /** Why samples lack their sign at this time, if it is because the gear signal is missing. */
    public Optional<String> directionProblem(double timeS) {
        return direction == null ? Optional.empty() : direction.problem(timeS);
    }

    /** Well-formed frames that were dropped for an impossible value or leap. */
    public long rejectedFrames() {
        return rejectedFrames.get();
    }
}
