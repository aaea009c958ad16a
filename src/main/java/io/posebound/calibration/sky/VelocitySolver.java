package io.posebound.calibration.sky;

import io.posebound.calibration.fit.Regression;
import io.posebound.geo.Vec3;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One velocity from the rates of the ranges: {@code rate = -sight · velocity + clock drift}. */
final class VelocitySolver {
    /** Roads are nearly level, which lets three satellites do. */
    private static final double CLIMB_SIGMA_MPS = 0.5;

    private static final int LEAST_RATES = 3;
    private static final int ROUNDS = 10;

    /**
     * One satellite's rate, less its own motion.
     *
     * @param sight the unit vector towards it, east, north and up
     */
    record Rate(Vec3 sight, double rateMps, double sigmaMps) {}

    private VelocitySolver() {}

    /** Null if the satellites are too few, or stand in a line. */
    static @Nullable Leg solve(double timeS, double halfS, List<Rate> rates) {
        if (rates.size() < LEAST_RATES) {
            return null;
        }
        Regression regression = new Regression(3).prior(2, 0, CLIMB_SIGMA_MPS);
        for (Rate rate : rates) {
            Vec3 sight = rate.sight();
            regression.add(0, 0, -rate.rateMps(), rate.sigmaMps(), sight.x(), sight.y(), sight.z());
        }
        Regression.Fit fit = regression.solve(ROUNDS, 1);
        if (fit == null) {
            return null;
        }
        return new Leg(
                timeS,
                halfS,
                new Vec3(fit.get(0).value(), fit.get(1).value(), fit.get(2).value()),
                Math.hypot(fit.get(0).sigma(), fit.get(1).sigma()) / Math.sqrt(2));
    }
}
