package io.posebound.calibration;

import io.posebound.calibration.bus.Candidate;
import io.posebound.calibration.fit.Estimate;
import io.posebound.calibration.match.SpeedFit;
import io.posebound.calibration.match.SpeedMatch;
import io.posebound.calibration.match.TurnFit;
import io.posebound.calibration.match.YawMatch;
import io.posebound.odometry.can.BusSignal;
import io.posebound.odometry.can.Quantity;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether a signal's measured scale is that of a unit which the configuration can name. */
final class Units {
    private static final double SPEED_TOLERANCE = 0.08;
    private static final double GYRO_TOLERANCE = 0.15;
    private static final double WORST_SPEED_OFFSET_MPS = 0.3;
    private static final double WORST_BIAS_RAD_S = Math.toRadians(5);
    private static final double LEAST_RADIUS_M = 0.15;
    private static final double MOST_RADIUS_M = 1;

    /**
     * How to read a signal of a DBC file.
     *
     * @param key the unit to state in place of the file's, or null
     * @param siPerUnit m/s or rad/s
     * @param radiusM of a wheel whose rate of turn it is, or null
     */
    record Unit(
            @Nullable String key,
            double siPerUnit,
            @Nullable Double radiusM) {}

    private Units() {}

    /** A raw field gets the scale that was measured. */
    static boolean suit(SpeedMatch speed) {
        return !(speed.signal() instanceof Candidate.Described described)
                || ofSpeed(described.signal(), speed.fit()).isPresent();
    }

    static boolean suit(YawMatch yaw) {
        return yaw.signal() instanceof Candidate.Described described
                ? ofGyro(described.signal(), yaw.fit()).isPresent()
                : yaw.fit().showsScale();
    }

    static Optional<Unit> ofSpeed(BusSignal signal, SpeedFit fit) {
        if (!fit.offsetMps().allows(0, WORST_SPEED_OFFSET_MPS)) {
            return Optional.empty();
        }
        OptionalDouble radS = Quantity.radSPerUnit(signal.unit());
        if (radS.isPresent()) {
            double radiusM = fit.factor().value() / radS.getAsDouble();
            return Optional.of(new Unit(null, fit.factor().value(), radiusM))
                    .filter(unit -> radiusM > LEAST_RADIUS_M && radiusM < MOST_RADIUS_M);
        }
        return nearest(Quantity.SPEED, signal, fit.factor(), SPEED_TOLERANCE, Stream.of("m/s", "km/h", "mph"));
    }

    /** A signal in degrees or in m/s² is no yaw rate, whatever its scale. */
    static Optional<Unit> ofGyro(BusSignal signal, TurnFit fit) {
        boolean mayLackUnit = signal.unit().isBlank()
                || signal.name().toLowerCase(Locale.ROOT).contains("yaw");
        return nearest(
                        Quantity.YAW_RATE,
                        signal,
                        fit.factor().times(Math.signum(fit.factor().value())),
                        GYRO_TOLERANCE,
                        mayLackUnit ? Stream.of("deg/s", "rad/s") : Stream.empty())
                .filter(unit -> fit.offset().allows(0, WORST_BIAS_RAD_S));
    }

    private static Optional<Unit> nearest(
            Quantity quantity, BusSignal signal, Estimate factor, double tolerance, Stream<String> others) {
        return Stream.concat(Stream.of(signal.unit()), others)
                .flatMap(name -> quantity.siPerUnit(name).stream()
                        .mapToObj(si -> new Unit(name.equals(signal.unit()) ? null : name, si, null)))
                .filter(unit -> factor.allows(unit.siPerUnit(), tolerance * unit.siPerUnit()))
                .findFirst();
    }
}
