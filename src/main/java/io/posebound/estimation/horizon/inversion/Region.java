package io.posebound.estimation.horizon.inversion;

import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.algebra.Spread;
import io.posebound.interval.Box;
import io.posebound.interval.Cover;
import io.posebound.interval.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The positions that pass a test, as the square cells that hold any of them. Each cell knows about how much more it
 * costs than the best, which orders the cells and bounds nothing.
 */
public final class Region {
    private static final int SIDE = 64;
    private static final int ROWS_A_BOX = 2;
    private static final double OUT = Double.POSITIVE_INFINITY;

    private final Planar cornerM;
    private final double cellM;
    private final double[] excess;

    private Region(Planar cornerM, double cellM, double[] excess) {
        this.cornerM = cornerM;
        this.cellM = cellM;
        this.excess = excess;
    }

    /** All points {@code aboutM} + δ + r with excess(δ) + ½ r' Σ⁻¹ r ≤ threshold, where Σ is {@code rest}. */
    static Region of(Planar aboutM, List<ShiftSet.Column> columns, Spread rest, double threshold) {
        double sigmaEastM = rest.sigmaAlong(Planar.ONE);
        double sigmaNorthM = rest.sigmaAlong(Planar.ONE.left());
        Box hull = Cover.hull(columns.stream()
                .map(column -> {
                    double sigmas = sigmas(column, threshold);
                    Planar half = column.halfM().plus(new Planar(sigmaEastM, sigmaNorthM).times(sigmas));
                    Planar centre = aboutM.plus(column.centreM());
                    return Box.of(
                            centre.x() - half.x(), centre.x() + half.x(), centre.y() - half.y(), centre.y() + half.y());
                })
                .toList());
        double cellM = Math.max(hull.width(0), hull.width(1)) / (SIDE - 0.02) + 1e-9;
        double[] excess = new double[SIDE * SIDE];
        Arrays.fill(excess, OUT);
        Region region = new Region(new Planar(hull.lo(0) - cellM / 100, hull.lo(1) - cellM / 100), cellM, excess);
        for (ShiftSet.Column column : columns) {
            region.stamp(aboutM.plus(column.centreM()).minus(region.cornerM), column, rest, sigmas(column, threshold));
        }
        double least = region.leastExcess();
        Arrays.setAll(excess, cell -> excess[cell] - least);
        return region;
    }

    /** Without the cells whose centre fails. The test must allow for {@link #cellRadiusM}. */
    public Region keeping(Predicate<Planar> test) {
        return costing(centre -> test.test(centre) ? 0 : OUT);
    }

    /** With a further cost of each cell's centre; an infinite one takes the cell out. */
    public Region costing(ToDoubleFunction<Planar> cost) {
        double[] sums = excess.clone();
        for (int cell = 0; cell < sums.length; cell++) {
            if (sums[cell] < OUT) {
                sums[cell] += cost.applyAsDouble(centre(cell));
            }
        }
        return new Region(cornerM, cellM, sums);
    }

    public double cellRadiusM() {
        return cellM / Math.sqrt(2);
    }

    /** Infinite if no cell is left. */
    public double leastExcess() {
        double least = OUT;
        for (double value : excess) {
            least = value < least ? value : least;
        }
        return least;
    }

    /** The mean of the cells, each weighed by e^(−excess / softness). */
    public Planar mean(double softness) {
        double least = leastExcess();
        Planar sum = Planar.ZERO;
        double total = 0;
        for (int cell = 0; cell < excess.length; cell++) {
            if (excess[cell] < OUT) {
                double weight = Math.exp((least - excess[cell]) / softness);
                sum = sum.plus(centre(cell).times(weight));
                total += weight;
            }
        }
        return sum.times(1 / total);
    }

    /** Strips from west to east that cover the cells, with the given bounds of height and yaw. */
    public List<Box> boxes(Interval upM, Interval yawRad) {
        List<Box> boxes = new ArrayList<>();
        for (int row = 0; row < SIDE; row += ROWS_A_BOX) {
            int start = -1;
            for (int column = 0; column <= SIDE; column++) {
                boolean in = column < SIDE && (has(row, column) || has(row + 1, column));
                if (!in && start >= 0) {
                    boxes.add(Box.of(
                            cornerM.x() + start * cellM,
                            cornerM.x() + column * cellM,
                            cornerM.y() + (hasAny(row, start, column) ? row : row + 1) * cellM,
                            cornerM.y() + (hasAny(row + 1, start, column) ? row + 2 : row + 1) * cellM,
                            upM.lo(),
                            upM.hi(),
                            yawRad.lo(),
                            yawRad.hi()));
                }
                start = !in ? -1 : start < 0 ? column : start;
            }
        }
        return boxes;
    }

    private boolean has(int row, int column) {
        return excess[row * SIDE + column] < OUT;
    }

    private boolean hasAny(int row, int from, int until) {
        return IntStream.range(from, until).anyMatch(column -> has(row, column));
    }

    private Planar centre(int cell) {
        int row = cell / SIDE;
        return new Planar(cornerM.x() + (cell % SIDE + 0.5) * cellM, cornerM.y() + (row + 0.5) * cellM);
    }

    private static double sigmas(ShiftSet.Column column, double threshold) {
        return Math.sqrt(2 * Math.max(0, threshold - column.excess()));
    }

    /** Takes in each cell that an ellipse touches, wherever in the column its centre is. */
    private void stamp(Planar centreM, ShiftSet.Column column, Spread rest, double sigmas) {
        double northM = rest.sigmaAlong(Planar.ONE.left());
        double slope = rest.axis().x() * rest.axis().y() * (rest.major() - rest.minor()) / (northM * northM);
        double widthM = Math.sqrt(rest.major() * rest.minor()) / northM;
        double topM = sigmas * northM;
        // The ellipse reaches farthest east at this distance north of its centre, and farthest west opposite.
        double tipM = sigmas * slope * northM * northM / rest.sigmaAlong(Planar.ONE);
        Planar halfM = column.halfM();
        for (int row = index(centreM.y() - topM - halfM.y()); row <= index(centreM.y() + topM + halfM.y()); row++) {
            double loM = row * cellM - centreM.y() - halfM.y();
            double hiM = loM + cellM + 2 * halfM.y();
            double atEastM = Math.max(loM, Math.min(hiM, tipM));
            double atWestM = Math.max(loM, Math.min(hiM, -tipM));
            int first = index(centreM.x() - halfM.x() + slope * atWestM - widthM * chord(sigmas, atWestM / northM));
            int last = index(centreM.x() + halfM.x() + slope * atEastM + widthM * chord(sigmas, atEastM / northM));
            double y = (loM + hiM) / 2;
            double ofRow = column.excess() + y * y / (2 * northM * northM);
            double narrowness = 1 / (2 * widthM * widthM);
            for (int i = first; i <= last; i++) {
                double x = (i + 0.5) * cellM - centreM.x() - slope * y;
                double value = ofRow + narrowness * x * x;
                if (value < excess[row * SIDE + i]) {
                    excess[row * SIDE + i] = value;
                }
            }
        }
    }

    private static double chord(double radius, double offset) {
        return Math.sqrt(Math.max(0, radius * radius - offset * offset)) + 1e-6;
    }

    private int index(double fromCornerM) {
        return (int) Math.max(0, Math.min(SIDE - 1, Math.floor(fromCornerM / cellM)));
    }
}
