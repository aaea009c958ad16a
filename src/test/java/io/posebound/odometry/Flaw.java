package io.posebound.odometry;

import java.util.EnumSet;
import java.util.Random;
import java.util.Set;

/** What can make the odometry of a {@link TrueDrive} differ from its motion, with the size that it then has. */
public enum Flaw {
    BIAS(Math.toRadians(0.5)),
    /** In a minute; it grows with the root of the time. */
    BIAS_WANDER(Math.toRadians(0.01)),
    SCALE(0.02),
    GYRO_SCALE(0.01),
    SLOPE(0.12),
    SIDE_SLIP(Math.toRadians(1)),
    /** For each m/s² of lateral acceleration. */
    CORNER_SLIP(0.008),
    /** In units of the usual noise. */
    NOISE(1),
    /** In units of the usual steps. It comes with noise, which dithers it. */
    QUANTISATION(1),
    THRESHOLD(0.3),
    SPEED_LAG(0.04),
    /** The longest. */
    GAPS(1.5),
    UNKNOWN_SIGN(1);

    final double size;

    Flaw(double size) {
        this.size = size;
    }

    /** One, all or some. Alone, a flaw cannot hide in the allowance for another. */
    public static Set<Flaw> some(Random random) {
        double share = new double[] {0, 0, 0.2, 0.5, 1}[random.nextInt(5)];
        Set<Flaw> flaws = EnumSet.of(values()[random.nextInt(values().length)]);
        for (Flaw flaw : values()) {
            if (random.nextDouble() < share) {
                flaws.add(flaw);
            }
        }
        return flaws;
    }
}
