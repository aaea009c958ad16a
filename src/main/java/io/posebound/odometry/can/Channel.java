package io.posebound.odometry.can;

import io.posebound.odometry.can.MotionSignals.Measured;
import java.util.Optional;

/**
 * The latest believable reading of one speed or yaw rate.
 *
 * <p>SLCAN lines have no checksum, so a damaged one can be well formed. A reading that the vehicle cannot have reached
 * from the last one is dropped. If the next agrees with it, the leap was real and that next one is believed.
 */
final class Channel {
    /** Five periods of the slowest usual message, at 10 Hz. */
    static final double MAX_AGE_S = 0.5;

    enum Outcome {
        ABSENT,
        REJECTED,
        ACCEPTED
    }

    private final Measured measured;
    private final Arrivals arrivals;
    private final StuckDetector stuck = new StuckDetector();
    private double value;
    private double doubted = Double.NaN;
    private double doubtedS;

    Channel(Measured measured) {
        this.measured = measured;
        this.arrivals = new Arrivals(measured.signal(), MAX_AGE_S);
    }

    /**
     * Takes the signal from a frame, if it is there.
     *
     * @param moving whether the vehicle is known to move
     */
    Outcome offer(double timeS, CanFrame frame, boolean moving) {
        if (!arrivals.offer(frame)) {
            return Outcome.ABSENT;
        }
        Quantity quantity = measured.quantity();
        double reading = measured.signal().value(frame) * measured.siPerUnit();
        if (!quantity.isPossible(reading) || measured.signal().isUnavailable(frame)) {
            arrivals.reject("its values are impossible or marked as not available");
            return Outcome.REJECTED;
        }
        boolean leaps = !quantity.isPossibleChange(reading - value, arrivals.ageS(timeS));
        if (leaps && !quantity.isPossibleChange(reading - doubted, timeS - doubtedS)) {
            doubted = reading;
            doubtedS = timeS;
            arrivals.reject("its values leap about");
            return Outcome.REJECTED;
        }
        value = reading;
        doubted = Double.NaN;
        arrivals.accept(timeS);
        stuck.add(timeS, reading, moving);
        if (leaps && quantity == Quantity.SPEED && readsZero()) {
            // No vehicle stops at once: the sensor has failed, or the wheel is locked.
            stuck.declareStuck();
        }
        return Outcome.ACCEPTED;
    }

    /** In m/s or rad/s. */
    double value() {
        return value;
    }

    boolean readsZero() {
        return Math.abs(value) < measured.stepSi() / 2;
    }

    double ageS(double nowS) {
        return arrivals.ageS(nowS);
    }

    void declareStuck() {
        stuck.declareStuck();
    }

    boolean isUsable(double nowS) {
        return arrivals.isFresh(nowS) && !stuck.isStuck();
    }

    Optional<String> problem(double nowS) {
        return arrivals.isFresh(nowS) && stuck.isStuck()
                ? Optional.of("CAN signal " + measured.signal().name() + " is stuck at one value")
                : arrivals.problem(nowS);
    }
}
