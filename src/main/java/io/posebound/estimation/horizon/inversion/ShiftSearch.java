package io.posebound.estimation.horizon.inversion;

import io.posebound.estimation.horizon.algebra.Planar;
import io.posebound.estimation.horizon.track.Unknowns;
import io.posebound.geo.Vec3;
import io.posebound.interval.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The set inversion: finds every shift whose cost is within a threshold of the least.
 *
 * <p>The second derivative of the cost along each axis is at most K. So for any point, some corner of its cell in a
 * grid of spacing h costs at most Σ K h² / 8 more. That slack is added to the threshold, and the grid's points then
 * stand for all. Boxes of points are halved level by level, and a box goes only if a lower bound of the cost over it
 * fails the test. A search that is stopped keeps the boxes that it has.
 */
final class ShiftSearch {
    /** How far the search reaches from the fit, in steps of the tables. */
    static final int LEVEL_REACH = 160;

    private static final int UP_REACH = 240;

    /** The slack that each of the three axes may add. */
    private static final double AXIS_SLACK = 0.15;

    private static final double ROUNDING = 1e-6;
    private static final int MOST_BOXES = 5000;
    private static final List<Vec3> AXES = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

    /** A box of grid points, counted in its own size. For each clock it has the first and last cell that is left. */
    private static final class Block {
        final int[] at;
        final int[] cells;
        double cost;

        Block(int[] at, int[] cells) {
            this.at = at;
            this.cells = cells;
        }
    }

    private final ShiftCost cost;
    private final double allowance;
    private final double slack;
    private final double[] spacingM = new double[3];
    private final double[] reachM = new double[3];
    private final double[][] sums;
    private final double[][][] leasts;
    private final double[][] windows;
    private int level;
    private double best = Double.POSITIVE_INFINITY;
    private Vec3 bestShift = Vec3.ZERO;
    private List<Double> bestClocksM = List.of();

    /** {@code further} bounds the horizontal curvature of a cost that the caller will add. */
    ShiftSearch(ShiftCost cost, double threshold, double further) {
        this.cost = cost;
        for (int axis = 0; axis < 3; axis++) {
            reachM[axis] = (axis < 2 ? LEVEL_REACH : UP_REACH) * cost.stepM();
            double curvature = cost.curvature(AXES.get(axis)) + (axis < 2 ? further : 0);
            spacingM[axis] = Math.min(reachM[axis] / 8, Math.sqrt(8 * AXIS_SLACK / curvature));
        }
        slack = 3 * AXIS_SLACK + cost.stepSlack() + ROUNDING;
        allowance = threshold + slack;
        sums = new double[cost.clocks().size()][2 * CostTable.LAST];
        leasts = new double[sums.length][][];
        windows = new double[sums.length][];
    }

    ShiftSet run(Budget budget) {
        double unmoved = probe(Vec3.ZERO);
        level = 1;
        while ((1 << level) < CostTable.MIDDLE || IntStream.range(0, 3).anyMatch(axis -> sizeM(axis) < reachM[axis])) {
            level++;
        }
        int[] cells = new int[2 * sums.length];
        Arrays.setAll(cells, i -> i % 2 - 1);
        List<Block> blocks = new ArrayList<>();
        for (int corner = 0; corner < 8; corner++) {
            blocks.add(new Block(new int[] {-(corner & 1), -(corner >> 1 & 1), -(corner >> 2)}, cells));
        }
        while (level > 0
                && (level > 3
                        || (blocks.size() <= MOST_BOXES * budget.effort()
                                && !budget.expired().getAsBoolean()))) {
            blocks = halve(blocks);
        }
        return result(blocks, unmoved);
    }

    private List<Block> halve(List<Block> blocks) {
        level--;
        prepareWindows();
        List<Block> halves = new ArrayList<>();
        int[] at = new int[3];
        for (Block block : blocks) {
            for (int corner = 0; corner < 8; corner++) {
                boolean inReach = true;
                for (int axis = 0; axis < 3; axis++) {
                    at[axis] = 2 * block.at[axis] + (corner >> axis & 1);
                    inReach &= Math.max(at[axis], -1 - at[axis]) * sizeM(axis) < reachM[axis];
                }
                Block half = inReach ? bound(at, block.cells) : null;
                if (half != null) {
                    halves.add(half);
                }
            }
        }
        halves.stream().min(Comparator.comparingDouble(half -> half.cost)).ifPresent(half -> probe(centre(half.at)));
        halves.removeIf(half -> half.cost > best + allowance);
        return halves;
    }

    /** How far each satellite's z reaches from its value at the centre of a box and a clock's cell, in steps. */
    private void prepareWindows() {
        for (int k = 0; k < sums.length; k++) {
            List<ShiftCost.Line> lines = cost.clocks().get(k).lines();
            windows[k] = new double[lines.size()];
            leasts[k] = new double[lines.size()][];
            for (int s = 0; level > 0 && s < lines.size(); s++) {
                Vec3 sight = lines.get(s).sight();
                double reach = Math.abs(sight.x()) * halfM(0)
                        + Math.abs(sight.y()) * halfM(1)
                        + Math.abs(sight.z()) * halfM(2);
                windows[k][s] = reach / cost.stepM() + ((1 << level) - 1) / 2.0;
                leasts[k][s] = lines.get(s).table().leastOfNext((int) Math.ceil(2 * windows[k][s]) + 1);
            }
        }
    }

    /** The box with a lower bound of its cost, and the clocks' cells that pass; null if it fails. */
    private @Nullable Block bound(int[] at, int[] parentCells) {
        Vec3 centre = centre(at);
        double total = cost.ofRise(centre.z(), halfM(2));
        double[] least = new double[sums.length];
        for (int k = 0; k < sums.length; k++) {
            least[k] = sumCells(k, centre, 2 * parentCells[2 * k], 2 * parentCells[2 * k + 1] + 1);
            total += least[k];
        }
        double spare = best + allowance - total;
        if (spare < 0) {
            return null;
        }
        int[] cells = new int[parentCells.length];
        for (int k = 0; k < sums.length; k++) {
            int first = 2 * parentCells[2 * k];
            int lo = 0;
            int hi = 2 * parentCells[2 * k + 1] + 1 - first;
            while (sums[k][lo] > least[k] + spare) {
                lo++;
            }
            while (sums[k][hi] > least[k] + spare) {
                hi--;
            }
            cells[2 * k] = first + lo;
            cells[2 * k + 1] = first + hi;
        }
        Block block = new Block(at.clone(), cells);
        block.cost = total;
        return block;
    }

    /** Bounds one clock's cost in each of its cells, and returns the least. */
    private double sumCells(int k, Vec3 centre, int first, int last) {
        double[] sum = sums[k];
        int count = last - first + 1;
        int size = 1 << level;
        Arrays.fill(sum, 0, count, 0);
        List<ShiftCost.Line> lines = cost.clocks().get(k).lines();
        for (int s = 0; s < lines.size(); s++) {
            double index = CostTable.MIDDLE + lines.get(s).sight().dot(centre) / cost.stepM() - (first + 0.5) * size;
            if (level == 0) {
                lines.get(s).table().addFalling(sum, count, index);
            } else {
                double[] table = leasts[k][s];
                int start = (int) Math.floor(index - windows[k][s]);
                for (int j = 0; j < count; j++) {
                    sum[j] += table[Math.max(0, Math.min(CostTable.LAST, start - j * size))];
                }
            }
        }
        double least = sum[0];
        for (int j = 1; j < count; j++) {
            least = sum[j] < least ? sum[j] : least;
        }
        return least;
    }

    /** The cost of one shift with its best clocks, which is an upper bound of the least. */
    private double probe(Vec3 shift) {
        double total = cost.ofRise(shift.z(), 0);
        List<Double> clocksM = new ArrayList<>(Collections.nCopies(Unknowns.CLOCKS, 0.0));
        double[] sum = new double[CostTable.LAST];
        for (ShiftCost.Clock clock : cost.clocks()) {
            Arrays.fill(sum, 0);
            for (ShiftCost.Line line : clock.lines()) {
                line.table()
                        .addFalling(
                                sum,
                                sum.length,
                                CostTable.LAST - 0.5 + line.sight().dot(shift) / cost.stepM());
            }
            int least = 0;
            for (int j = 1; j < sum.length; j++) {
                least = sum[j] < sum[least] ? j : least;
            }
            total += sum[least];
            clocksM.set(
                    clock.index(),
                    (least + 0.5 - CostTable.MIDDLE) * cost.stepM()
                            + clock.meanSight().dot(shift));
        }
        if (total < best) {
            best = total;
            bestShift = shift;
            bestClocksM = clocksM;
        }
        return total;
    }

    private ShiftSet result(List<Block> blocks, double unmoved) {
        Map<Long, Block> columns = new LinkedHashMap<>();
        double upLoM = bestShift.z();
        double upHiM = bestShift.z();
        double reachShare = blocks.isEmpty() ? 1 : 0;
        for (Block block : blocks) {
            columns.merge(
                    block.at[0] * 100_003L + block.at[1], block, (one, other) -> one.cost <= other.cost ? one : other);
            upLoM = Math.min(upLoM, block.at[2] * sizeM(2));
            upHiM = Math.max(upHiM, (block.at[2] + 1) * sizeM(2));
            for (int axis = 0; axis < 3; axis++) {
                reachShare = Math.max(
                        reachShare, Math.max(block.at[axis] + 1, -block.at[axis]) * sizeM(axis) / reachM[axis]);
            }
        }
        Planar halfM = new Planar(halfM(0), halfM(1));
        return new ShiftSet(
                columns.values().stream()
                        .map(block ->
                                new ShiftSet.Column(Planar.of(centre(block.at)), halfM, block.cost - best - slack))
                        .toList(),
                upLoM - spacingM[2] / 2,
                upHiM + spacingM[2] / 2,
                bestShift,
                bestClocksM,
                unmoved - best,
                reachShare);
    }

    private double sizeM(int axis) {
        return spacingM[axis] * (1 << level);
    }

    /** From the centre of a box to its outermost grid points. */
    private double halfM(int axis) {
        return (sizeM(axis) - spacingM[axis]) / 2;
    }

    private Vec3 centre(int[] at) {
        return new Vec3((at[0] + 0.5) * sizeM(0), (at[1] + 0.5) * sizeM(1), (at[2] + 0.5) * sizeM(2));
    }
}
