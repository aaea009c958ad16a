package io.posebound.calibration.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Robust linear regression: {@code y = x · b + intercept of the row's group + scale * sigma * e}, where e follows
 * Student's t with three degrees of freedom. Coefficients and scale come from reweighted least squares.
 */
public final class Regression {
    /** The group of a row without an intercept. */
    public static final int NO_GROUP = -1;

    private static final double FREEDOM = 3;

    /** Errors may be alike for this long. */
    private static final double BLOCK_S = 4;

    /** No fit is believed to be more than so much better than its rows' sigmas say. */
    private static final double LEAST_SCALE = 0.1;

    private static final int ROUNDS = 12;

    private final int columns;
    private final List<Row> rows = new ArrayList<>();
    private final double[] priorValues;
    private final double[] priorWeights;
    private int groups;

    private static final class Row {
        final double timeS;
        final int group;
        final double y;
        final double sigma;
        final double[] x;

        /** The columns and then y, less their group's mean. */
        final double[] centred;

        double weight;
        double residual;

        Row(double timeS, int group, double y, double sigma, double[] x) {
            this.timeS = timeS;
            this.group = group;
            this.y = y;
            this.sigma = sigma;
            this.x = x;
            centred = new double[x.length + 1];
        }
    }

    /**
     * The outcome.
     *
     * @param scale the residuals' size, in the rows' sigmas
     * @param cost the negative log-likelihood, by which fits to the same rows compare
     * @param residuals in the order of the rows
     */
    public record Fit(List<Estimate> coefficients, double scale, double cost, List<Double> residuals) {
        public Estimate get(int column) {
            return coefficients.get(column);
        }
    }

    public Regression(int columns) {
        this.columns = columns;
        priorValues = new double[columns];
        priorWeights = new double[columns];
    }

    /** Says what is known of a coefficient beforehand. */
    public Regression prior(int column, double value, double sigma) {
        priorValues[column] = value;
        priorWeights[column] = 1 / (sigma * sigma);
        return this;
    }

    /** Adds a row. They come in the order of time. */
    public void add(double timeS, int group, double y, double sigma, double... x) {
        rows.add(new Row(timeS, group, y, sigma, x));
        groups = Math.max(groups, group + 1);
    }

    /** The fit, with standard deviations that allow for errors that last. Null if the rows do not determine it. */
    public @Nullable Fit solve() {
        return solve(ROUNDS, LEAST_SCALE);
    }

    /** The same in a given number of rounds, with a scale of at least {@code leastScale}. */
    public @Nullable Fit solve(int rounds, double leastScale) {
        rows.forEach(row -> row.weight = 1);
        double scale = 1;
        for (int round = 1; ; round++) {
            centre();
            double[] right = new double[columns];
            RealMatrix covariance = covariance(scale, right);
            if (covariance == null) {
                return null;
            }
            double[] solution = covariance.operate(right);
            double next = reweigh(solution, leastScale);
            if (round == rounds) {
                return fit(solution, covariance, scale, next);
            }
            scale = next;
        }
    }

    private void centre() {
        double[][] sums = new double[groups][columns + 2];
        for (Row row : rows) {
            System.arraycopy(row.x, 0, row.centred, 0, columns);
            row.centred[columns] = row.y;
            if (row.group != NO_GROUP) {
                double weight = row.weight / (row.sigma * row.sigma);
                for (int i = 0; i <= columns; i++) {
                    sums[row.group][i] += weight * row.centred[i];
                }
                sums[row.group][columns + 1] += weight;
            }
        }
        for (Row row : rows) {
            for (int i = 0; row.group != NO_GROUP && i <= columns; i++) {
                row.centred[i] -= sums[row.group][i] / sums[row.group][columns + 1];
            }
        }
    }

    /** Inverts the normal equations, scaled to a unit diagonal because columns come in any unit. */
    private @Nullable RealMatrix covariance(double scale, double[] right) {
        double[][] normal = new double[columns][columns];
        for (Row row : rows) {
            double weight = row.weight / square(scale * row.sigma);
            for (int i = 0; i < columns; i++) {
                right[i] += weight * row.centred[i] * row.centred[columns];
                for (int j = 0; j < columns; j++) {
                    normal[i][j] += weight * row.centred[i] * row.centred[j];
                }
            }
        }
        double[] units = new double[columns];
        for (int i = 0; i < columns; i++) {
            normal[i][i] += priorWeights[i];
            right[i] += priorWeights[i] * priorValues[i];
            units[i] = 1 / Math.sqrt(normal[i][i]);
            if (!(units[i] > 0 && Double.isFinite(units[i]))) {
                return null;
            }
        }
        RealMatrix unit = MatrixUtils.createRealDiagonalMatrix(units);
        DecompositionSolver solver = new LUDecomposition(
                        unit.multiply(MatrixUtils.createRealMatrix(normal)).multiply(unit))
                .getSolver();
        return solver.isNonSingular() ? unit.multiply(solver.getInverse()).multiply(unit) : null;
    }

    /** Gives the new scale: that of the median residual, which outliers do not move. */
    private double reweigh(double[] solution, double leastScale) {
        double[] sizes = new double[rows.size()];
        int count = 0;
        for (Row row : rows) {
            row.residual = row.centred[columns];
            for (int i = 0; i < columns; i++) {
                row.residual -= solution[i] * row.centred[i];
            }
            sizes[count++] = Math.abs(row.residual / row.sigma);
        }
        Arrays.sort(sizes);
        double scale = Math.max(leastScale, count == 0 ? 1 : 1.48 * sizes[count / 2]);
        rows.forEach(row -> row.weight = (FREEDOM + 1) / (FREEDOM + square(row.residual / (scale * row.sigma))));
        return scale;
    }

    /** Each variance is the larger of the formal one and the scatter of the pulls of whole blocks of time. */
    private Fit fit(double[] solution, RealMatrix covariance, double usedScale, double scale) {
        double[] scatter = new double[columns];
        double[] pull = new double[columns];
        double cost = 0;
        for (int at = 0; at < rows.size(); at++) {
            Row row = rows.get(at);
            cost += Math.log(scale)
                    + (FREEDOM + 1) / 2 * Math.log1p(square(row.residual / (scale * row.sigma)) / FREEDOM);
            for (int i = 0; i < columns; i++) {
                pull[i] += row.weight * row.residual * row.centred[i] / square(usedScale * row.sigma);
            }
            if (at + 1 == rows.size()
                    || Math.floor(rows.get(at + 1).timeS / BLOCK_S) != Math.floor(row.timeS / BLOCK_S)) {
                double[] shift = covariance.operate(pull);
                Arrays.setAll(scatter, i -> scatter[i] + square(shift[i]));
                Arrays.fill(pull, 0);
            }
        }
        // Reweighting makes the fit stiffer than its weights say, by the ratio (freedom + 3) / (freedom + 1).
        double stiffness = (FREEDOM + 3) / (FREEDOM + 1);
        List<Estimate> coefficients = new ArrayList<>();
        for (int i = 0; i < columns; i++) {
            cost += priorWeights[i] * square(solution[i] - priorValues[i]) / 2;
            coefficients.add(new Estimate(
                    solution[i], Math.sqrt(Math.max(covariance.getEntry(i, i), square(stiffness) * scatter[i]))));
        }
        return new Fit(
                coefficients,
                scale,
                cost,
                rows.stream().map(row -> row.residual).toList());
    }

    private static double square(double x) {
        return x * x;
    }
}
