package io.posebound.odometry.can;

import io.posebound.odometry.can.MotionSignals.Measured;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The latest believable reading of one speed or yaw rate.
 *
 * <p>SLCAN lines have no checksum, so a damaged one can be well formed. A reading that the vehicle cannot have reached
 * from the last one is dropped. If the next agrees with it, the leap was real and that next one is believed.
 */
final class Channel implements YawSource {
    /** Five periods of the slowest usual message, at 10 Hz. */
    static final double MAX_AGE_S = 0.5;

    /** A sign from another message must be no older than a period at 10 Hz. */
    private static final double MAX_SIGN_AGE_S = 0.12;

    enum Outcome {
        ABSENT,
        REJECTED,
        ACCEPTED
    }

    private final Measured measured;
    private final Codes codes;
    private final Guards guards;
    private final @Nullable Latest sign;
    private final Arrivals arrivals;
    private final StuckDetector stuck = new StuckDetector();
    private double value;
    private double doubted = Double.NaN;
    private double doubtedS;

    Channel(Measured measured, Guards guards) {
        this.measured = measured;
        this.codes = new Codes(measured.signal());
        this.guards = guards;
        MotionSignals.Values negative = measured.negative();
        this.sign = negative == null ? null : new Latest(negative.signal(), MAX_SIGN_AGE_S);
        this.arrivals = new Arrivals(measured.signal(), MAX_AGE_S);
    }

    @Override
    public Outcome offer(double timeS, CanFrame frame, boolean moving) {
        if (sign != null) {
            sign.offer(timeS, frame);
        }
        if (!arrivals.offer(frame)) {
            return Outcome.ABSENT;
        }
        Quantity quantity = measured.quantity();
        double reading = measured.signal().value(frame) * measured.siPerUnit();
        if (!quantity.isPossible(reading) || !codes.isReading(frame)) {
            // On a J1939 bus, each sender of a group fills in only what it knows.
            boolean anotherSenders = measured.signal().carrier().isGroup() && arrivals.isFresh(timeS);
            return anotherSenders ? Outcome.ABSENT : reject("its values are impossible or marked as not available");
        }
        if (!arrivals.admit(timeS, frame)) {
            return Outcome.ABSENT;
        }
        String objection = guards.objection(measured.signal(), timeS);
        reading *= sign(timeS);
        if (objection != null || Double.isNaN(reading)) {
            return reject(objection == null ? "its sign is missing" : objection);
        }
        boolean leaps = !quantity.isPossibleChange(reading - value, arrivals.ageS(timeS));
        if (leaps && !quantity.isPossibleChange(reading - doubted, timeS - doubtedS)) {
            doubted = reading;
            doubtedS = timeS;
            return reject("its values leap about");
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

    /** 1 or -1; NaN if the sign signal is missing or has neither its negative value nor that of a plain bit. */
    private double sign(double nowS) {
        MotionSignals.Values negative = measured.negative();
        if (sign == null || negative == null) {
            return 1;
        }
        double read = sign.value(nowS);
        return negative.signal().isAmong(read, negative.values()) ? -1 : read == 0 || read == 1 ? 1 : Double.NaN;
    }

    private Outcome reject(String why) {
        arrivals.reject(why);
        return Outcome.REJECTED;
    }

    @Override
    public double value() {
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

    @Override
    public boolean isUsable(double nowS) {
        return arrivals.isFresh(nowS) && !stuck.isStuck();
    }

    @Override
    public Optional<String> problem(double nowS) {
        return arrivals.isFresh(nowS) && stuck.isStuck()
                ? Optional.of("CAN signal " + measured.signal().name() + " is stuck at one value")
                : arrivals.problem(nowS);
    }
}
