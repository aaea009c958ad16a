package io.posebound.odometry;

import io.posebound.geo.Vec3;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/**
 * A continuous motion from the origin, and the readings of sensors whose flaws are exactly at the bounds that
 * {@link #model} and {@link #vehicle} state. It shares no arithmetic with the product.
 */
public final class TrueDrive {
    public static final double PERIOD_S = 0.02;

    private static final double SPEED_NOISE_MPS = 0.05;
    private static final double GYRO_NOISE_RAD_S = Math.toRadians(0.1);
    private static final double SPEED_STEP_MPS = 0.1;
    private static final double GYRO_STEP_RAD_S = Math.toRadians(0.244);
    private static final double ACCELERATION_MPS2 = 10;
    private static final double YAW_ACCELERATION_RAD_S2 = 2;

    /** Of the reference point; the yaw is that of the body. */
    public record Place(double east, double north, double up, double yawRad) {}

    private final Map<Flaw, Double> errors = new EnumMap<>(Flaw.class);
    private final double[] speeds;
    private final double[] rates;
    private final List<Place> places = new ArrayList<>();
    private final List<MotionSample> samples = new ArrayList<>();

    /** Speed and yaw rate are linear between the given values, which are one period apart. */
    private TrueDrive(double[] speeds, double[] rates, double yawRad, Set<Flaw> flaws, Random random) {
        this.speeds = speeds;
        this.rates = rates;
        for (Flaw flaw : Flaw.values()) {
            boolean present = flaws.contains(flaw) || (flaw == Flaw.NOISE && flaws.contains(Flaw.QUANTISATION));
            errors.put(flaw, present ? (random.nextBoolean() ? flaw.size : -flaw.size) : 0);
        }
        places.add(new Place(0, 0, 0, yawRad));
        for (int tick = 1; tick < speeds.length; tick++) {
            places.add(advance(tick - 1, 1));
        }
        for (int tick = 0; tick < speeds.length; tick++) {
            samples.add(read(tick, random));
            if (bound(Flaw.GAPS) > 0 && random.nextInt(200) == 0) {
                int lost = (int) (random.nextDouble(0.1, bound(Flaw.GAPS)) / PERIOD_S);
                tick += tick + lost < speeds.length - 1 ? lost : 0;
            }
        }
    }

    /** Starts eastwards and follows a speed and a yaw rate, given as functions of time. */
    public static TrueDrive of(
            double seconds,
            DoubleUnaryOperator speedMps,
            DoubleUnaryOperator rateRadS,
            Set<Flaw> flaws,
            Random random) {
        double[] speeds = new double[(int) Math.round(seconds / PERIOD_S) + 1];
        double[] rates = new double[speeds.length];
        for (int tick = 0; tick < speeds.length; tick++) {
            speeds[tick] = speedMps.applyAsDouble(tick * PERIOD_S);
            rates[tick] = rateRadS.applyAsDouble(tick * PERIOD_S);
        }
        return new TrueDrive(speeds, rates, 0, flaws, random);
    }

    /** Cruises, corners, brakes as hard as it may, stops and reverses. */
    public static TrueDrive random(double seconds, Set<Flaw> flaws, Random random) {
        double[] speeds = new double[(int) Math.round(seconds / PERIOD_S) + 1];
        double[] rates = new double[speeds.length];
        double targetMps = 0;
        double accelerationMps2 = 0;
        double curvature = 0;
        for (int tick = 0; tick < speeds.length; tick++) {
            if (tick == 0 || random.nextInt(250) == 0) {
                targetMps = oneOf(random, -4, 0, 3, 8, 14, 14, 25);
                accelerationMps2 = oneOf(random, 1, 3, 0.97 * ACCELERATION_MPS2);
            }
            if (tick == 0 || random.nextInt(120) == 0) {
                curvature = oneOf(random, 0, 0, 0.01, 0.15) * random.nextDouble(-1, 1);
            }
            speeds[tick] = tick == 0 ? targetMps : towards(speeds[tick - 1], targetMps, accelerationMps2 * PERIOD_S);
            double rate = towards(0, curvature * speeds[tick], Math.min(0.6, 6 / Math.abs(speeds[tick])));
            rates[tick] = tick == 0 ? rate : towards(rates[tick - 1], rate, 0.97 * YAW_ACCELERATION_RAD_S2 * PERIOD_S);
        }
        return new TrueDrive(speeds, rates, random.nextDouble(-Math.PI, Math.PI), flaws, random);
    }

    public List<MotionSample> samples() {
        return samples;
    }

    public double endS() {
        return (speeds.length - 1) * PERIOD_S;
    }

    public Place at(double timeS) {
        int tick = Math.max(0, Math.min(speeds.length - 2, (int) (timeS / PERIOD_S)));
        return advance(tick, timeS / PERIOD_S - tick);
    }

    /** The signed size of a flaw; 0 when the drive is free of it. */
    public double error(Flaw flaw) {
        return errors.get(flaw);
    }

    public double biasRadS(double timeS) {
        return error(Flaw.BIAS) + error(Flaw.BIAS_WANDER) * Math.sqrt(timeS / 60);
    }

    public Vehicle vehicle(Vec3 antennaM) {
        double biasRadS = bound(Flaw.BIAS) + bound(Flaw.BIAS_WANDER) * Math.sqrt(endS() / 60);
        return new Vehicle(antennaM, bound(Flaw.SCALE), biasRadS * (1 + bound(Flaw.GYRO_SCALE)));
    }

    public OdometryErrors model() {
        double steps = bound(Flaw.QUANTISATION);
        return new OdometryErrors(
                new Resolution(steps * SPEED_STEP_MPS, steps * GYRO_STEP_RAD_S),
                bound(Flaw.NOISE) * SPEED_NOISE_MPS,
                bound(Flaw.NOISE) * GYRO_NOISE_RAD_S,
                bound(Flaw.GYRO_SCALE),
                bound(Flaw.THRESHOLD),
                bound(Flaw.SIDE_SLIP),
                bound(Flaw.SLOPE),
                ACCELERATION_MPS2,
                YAW_ACCELERATION_RAD_S2,
                0.008,
                Math.toRadians(0.01),
                0.002,
                0);
    }

    @Override
    public String toString() {
        return errors.entrySet().stream()
                .filter(each -> each.getValue() != 0)
                .toList()
                .toString();
    }

    private double bound(Flaw flaw) {
        return Math.abs(error(flaw));
    }

    /** Integrates over a share of a period by Gauss's two-point rule; the yaw is exact. */
    private Place advance(int tick, double share) {
        Place from = places.get(tick);
        double east = from.east;
        double north = from.north;
        double up = from.up;
        for (int side = -1; side <= 1; side += 2) {
            double node = share * (1 + side / Math.sqrt(3)) / 2;
            double speed = between(speeds, tick, node);
            double course = from.yawRad
                    + between(rates, tick, node / 2) * node * PERIOD_S
                    + error(Flaw.SIDE_SLIP)
                    - bound(Flaw.CORNER_SLIP) * speed * between(rates, tick, node);
            double levelM = speed * share * PERIOD_S / 2 / Math.sqrt(1 + error(Flaw.SLOPE) * error(Flaw.SLOPE));
            east += levelM * Math.cos(course);
            north += levelM * Math.sin(course);
            up += levelM * error(Flaw.SLOPE);
        }
        return new Place(east, north, up, from.yawRad + between(rates, tick, share / 2) * share * PERIOD_S);
    }

    private MotionSample read(int tick, Random random) {
        double timeS = tick * PERIOD_S;
        int speedTick = Math.max(0, tick - (int) Math.round(bound(Flaw.SPEED_LAG) / PERIOD_S));
        double speed = Math.abs(speeds[speedTick]) <= bound(Flaw.THRESHOLD)
                ? 0
                : blur(speeds[speedTick] / (1 + error(Flaw.SCALE)), SPEED_NOISE_MPS, SPEED_STEP_MPS, random);
        double rate = rates[tick] / (1 + error(Flaw.GYRO_SCALE)) + biasRadS(timeS);
        boolean signKnown = bound(Flaw.UNKNOWN_SIGN) == 0;
        return new MotionSample(
                timeS,
                signKnown ? speed : Math.abs(speed),
                blur(rate, GYRO_NOISE_RAD_S, GYRO_STEP_RAD_S, random),
                (tick - speedTick) * PERIOD_S,
                signKnown);
    }

    private double blur(double value, double noise, double step, Random random) {
        double noisy = bound(Flaw.NOISE) > 0 ? value + noise * random.nextGaussian() : value;
        return bound(Flaw.QUANTISATION) > 0 ? step * Math.rint(noisy / step) : noisy;
    }

    private static double between(double[] values, int tick, double share) {
        return values[tick] + share * (values[tick + 1] - values[tick]);
    }

    private static double towards(double from, double to, double most) {
        return Math.abs(to - from) <= most ? to : from + Math.copySign(most, to - from);
    }

    private static double oneOf(Random random, double... values) {
        return values[random.nextInt(values.length)];
    }
}
