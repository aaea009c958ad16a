package io.posebound.estimation.horizon.history;

import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.geo.Vec3;

/**
 * The odometry from one node to the next, as read.
 *
 * @param turningS the time for which the gyro was added up, and its bias with it; a stop does not count
 * @param chordM forward and left, in the body frame at the start
 * @param wayM the distance, negative in reverse; {@code pathM} is its size
 * @param sweepRad the sum of all turns, whichever way
 * @param driftEcef how far the satellites saw the vehicle move while its wheels read zero
 */
public record Leg(
        double durationS,
        double turningS,
        Planar chordM,
        double turnRad,
        double wayM,
        double pathM,
        double sweepRad,
        Vec3 driftEcef,
        Variances variances) {
    public static final Leg NONE = new Leg(0, 0, Planar.ZERO, 0, 0, 0, 0, Vec3.ZERO, Variances.NONE);

    /**
     * What the readings leave open, besides bias and scale. They add up from leg to leg.
     *
     * @param directionM2 along the way, because the vehicle may have gone the other way
     * @param driftM2 of {@code driftEcef}, in any direction
     * @param creepM2 along the way, in place of that, if the satellites are not believed
     */
    public record Variances(
            double alongM2, double acrossM2, double turnRad2, double directionM2, double driftM2, double creepM2) {
        public static final Variances NONE = new Variances(0, 0, 0, 0, 0, 0);

        Variances plus(Variances other) {
            return new Variances(
                    alongM2 + other.alongM2,
                    acrossM2 + other.acrossM2,
                    turnRad2 + other.turnRad2,
                    directionM2 + other.directionM2,
                    driftM2 + other.driftM2,
                    creepM2 + other.creepM2);
        }
    }

    /** This leg and the next as one. */
    public Leg then(Leg next) {
        return new Leg(
                durationS + next.durationS,
                turningS + next.turningS,
                chordM.plus(next.chordM.times(Planar.turn(turnRad))),
                turnRad + next.turnRad,
                wayM + next.wayM,
                pathM + next.pathM,
                sweepRad + next.sweepRad,
                driftEcef.plus(next.driftEcef),
                variances.plus(next.variances));
    }

    /** Driven the other way. A gyro's turn stays as it is. */
    Leg reversed() {
        return new Leg(durationS, turningS, chordM.times(-1), turnRad, -wayM, pathM, sweepRad, driftEcef, variances);
    }

    /** With the other sign of the yaw rate. */
    Leg mirrored() {
        return new Leg(durationS, turningS, chordM.mirrored(), -turnRad, wayM, pathM, sweepRad, driftEcef, variances);
    }

    /** Once its direction is known. */
    Leg settled() {
        Variances v = variances;
        return with(driftEcef, new Variances(v.alongM2, v.acrossM2, v.turnRad2, 0, v.driftM2, v.creepM2));
    }

    /** With nothing of the satellites in it. */
    Leg blind() {
        Variances v = variances;
        return with(Vec3.ZERO, new Variances(v.alongM2 + v.creepM2, v.acrossM2, v.turnRad2, v.directionM2, 0, 0));
    }

    /** With a further error of that variance in any direction. */
    Leg loosened(double varianceM2) {
        return with(driftEcef, variances.plus(new Variances(varianceM2, varianceM2, 0, 0, 0, 0)));
    }

    private Leg with(Vec3 drift, Variances others) {
        return new Leg(durationS, turningS, chordM, turnRad, wayM, pathM, sweepRad, drift, others);
    }
}
