package io.posebound.estimation.horizon.algebra;

import io.posebound.estimation.horizon.errors.Mixture;
import io.posebound.geo.Vec3;
import java.util.List;

/**
 * A vector and a clock from one epoch's measurements along the lines of sight: value = clock − sight · vector + error.
 * It serves for a velocity, a displacement, or an error of position.
 *
 * @param spread of the vector's horizontal part
 * @param direct for each measurement, the probability that it is the direct signal's
 */
public record SightFit(Vec3 vector, Spread spread, double cost, List<Double> direct) {
    private static final int CLOCK = 3;
    private static final int SHARP_ROUNDS = 4;

    /** One measurement; {@code sight} is the unit vector to its satellite, in east, north and up. */
    public record Line(Vec3 sight, double value, Mixture law) {}

    /**
     * Fits under laws that are blurred at first and then ever sharper, which leads past most false minima.
     *
     * @param blur about how large the vector may be
     * @param levelSigma the standard deviation expected of each horizontal component; {@code upSigma} of the third
     */
    public static SightFit of(List<Line> lines, double blur, double levelSigma, double upSigma) {
        double[] x = {0, 0, 0, likeliestClock(lines, blur)};
        double sharpest =
                lines.stream().mapToDouble(line -> line.law.sigma()).min().orElse(1);
        NormalEquations equations = NormalEquations.dense(x.length);
        double[] variances = {levelSigma * levelSigma, levelSigma * levelSigma, upSigma * upSigma};
        for (double now = blur; now > sharpest / 2; now *= 0.6) {
            sum(lines, x, now, variances, equations, false);
            equations.step(x);
        }
        for (int round = 0; round < SHARP_ROUNDS; round++) {
            sum(lines, x, 0, variances, equations, false);
            equations.step(x);
        }
        sum(lines, x, 0, variances, equations, true);
        return new SightFit(
                new Vec3(x[0], x[1], x[2]),
                Spread.of(equations.covariance(new Row().by(0, 1), new Row().by(1, 1))),
                equations.cost(),
                lines.stream()
                        .map(line -> line.law.misfit(error(line, x)).direct())
                        .toList());
    }

    /** What is left of the measurements after a vector. */
    public static List<Line> moved(List<Line> lines, Vec3 vector) {
        return lines.stream()
                .map(line -> new Line(line.sight, line.value + line.sight.dot(vector), line.law))
                .toList();
    }

    /** The cost of the zero vector, with the best clock. */
    public static double costOfZero(List<Line> lines) {
        return costOfClock(lines, likeliestClock(lines, 0), 0);
    }

    /** Of the lines' own values, the one that explains them best as the clock. */
    public static double likeliestClock(List<Line> lines, double blur) {
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (Line line : lines) {
            double cost = costOfClock(lines, line.value, blur);
            if (cost < least) {
                least = cost;
                best = line.value;
            }
        }
        return best;
    }

    public static double costOfClock(List<Line> lines, double clock, double blur) {
        double cost = 0;
        for (Line line : lines) {
            cost += line.law.blurred(blur).cost(line.value - clock);
        }
        return cost;
    }

    /** How many of the measurements are direct. */
    public double agreeing() {
        return direct.stream().mapToDouble(Double::doubleValue).sum();
    }

    private static double error(Line line, double[] x) {
        return line.value - x[CLOCK] + line.sight.x() * x[0] + line.sight.y() * x[1] + line.sight.z() * x[2];
    }

    private static void sum(
            List<Line> lines, double[] x, double blur, double[] variances, NormalEquations equations, boolean spread) {
        Row row = new Row();
        equations.clear(spread);
        for (Line line : lines) {
            row.of(error(line, x))
                    .by(0, line.sight.x())
                    .by(1, line.sight.y())
                    .by(2, line.sight.z())
                    .by(CLOCK, -1);
            equations.add(row, line.law.blurred(blur).misfit(row.value()), 1);
        }
        for (int axis = 0; axis < CLOCK; axis++) {
            equations.addGaussian(row.of(x[axis]).by(axis, 1), variances[axis]);
        }
        equations.factor();
    }
}
