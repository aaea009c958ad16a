package io.posebound.odometry.can;

import io.posebound.odometry.can.Channel.Outcome;
import java.util.Optional;

/**
 * The yaw rate of a vehicle without a gyro: {@code (right / ratio - left) / track}, from the rear wheels of one frame.
 * From speeds without a sign it is the yaw rate of going forwards.
 */
final class WheelDifference implements YawSource {
    /** While one wheel reads zero and the other no more than this, the vehicle is at the sensors' threshold. */
    private static final double CRAWL_MPS = 0.6;

    /** A difference beyond the tightest circle, or beyond what tyres can hold, is a wheel that spins or locks. */
    private static final double MAX_CURVATURE_RAD_M = 0.35;

    private static final double MAX_LATERAL_MPS2 = 12;
    private static final double NOISE_RAD_S = 0.2;

    private final MotionSignals.Axle axle;
    private final boolean signed;
    private final Channel left;
    private final Channel right;
    private double radS;
    private boolean belowThreshold;
    private double believedS = Double.NEGATIVE_INFINITY;

    WheelDifference(MotionSignals.Axle axle, boolean signed, Guards guards) {
        this.axle = axle;
        this.signed = signed;
        left = new Channel(axle.left(), guards);
        right = new Channel(axle.right(), guards);
    }

    @Override
    public Outcome offer(double timeS, CanFrame frame, boolean moving) {
        Outcome one = left.offer(timeS, frame, moving);
        Outcome other = right.offer(timeS, frame, moving);
        if (one != Outcome.ACCEPTED || other != Outcome.ACCEPTED) {
            return one == Outcome.ACCEPTED ? other : one;
        }
        double leftMps = signed ? left.value() : Math.abs(left.value());
        double rightMps = (signed ? right.value() : Math.abs(right.value())) / axle.ratio();
        belowThreshold = (left.readsZero() || right.readsZero()) && Math.abs(leftMps + rightMps) <= CRAWL_MPS;
        double reading = belowThreshold ? 0 : (rightMps - leftMps) / axle.trackM();
        double speedMps = Math.abs(leftMps + rightMps) / 2;
        if (Math.abs(reading) > NOISE_RAD_S + Math.min(MAX_CURVATURE_RAD_M * speedMps, MAX_LATERAL_MPS2 / speedMps)) {
            return Outcome.REJECTED;
        }
        radS = reading;
        believedS = timeS;
        return Outcome.ACCEPTED;
    }

    @Override
    public double value() {
        return radS;
    }

    /** Whether a wheel is too slow to be read, so that neither the speed nor the turn is measured. */
    boolean isBelowThreshold() {
        return belowThreshold;
    }

    @Override
    public boolean isUsable(double nowS) {
        return left.isUsable(nowS) && right.isUsable(nowS) && nowS - believedS <= Channel.MAX_AGE_S;
    }

    @Override
    public Optional<String> problem(double nowS) {
        return left.problem(nowS)
                .or(() -> right.problem(nowS))
                .or(() -> isUsable(nowS)
                        ? Optional.empty()
                        : Optional.of("CAN signals " + axle.left().signal().name() + " and "
                                + axle.right().signal().name() + " differ by more than any turn explains"));
    }
}
