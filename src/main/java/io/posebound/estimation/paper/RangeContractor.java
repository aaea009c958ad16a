package io.posebound.estimation.paper;

import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Contractor;
import io.posebound.interval.Outward;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paper's {@code gps_contract}: {@code ρ = |antenna - satellite| + clock + error} for each range (equation 2), on
 * the first three components of a bounded box.
 *
 * <p>The clock is eliminated. With the residual {@code r = ρ - |antenna - satellite|} and the error bound {@code b},
 * every range i gives {@code clock ≤ r_i + b_i}, and a range j that is no reflection {@code clock ≥ r_j - b_j}. So j is
 * too long by the most that {@code r_j - b_j} exceeds {@code r_i + b_i}, over the i of its constellation. About the
 * centre of the box each such difference is linear, up to a bounded remainder.
 *
 * <p>Ranges may be too long within the {@link FaultBudget}, which falls as the search meets cheaper positions. An
 * instance therefore serves one search.
 */
final class RangeContractor implements Contractor {
    /** Covers all rounding below, which is some twenty operations on values under 1e9 m, at 6e-8 m each. */
    private static final double ROUNDING_M = 1e-5;

    private static final int AXES = 3;

    private final List<RangeBounds.Bounded> ranges;
    private final FaultBudget faults;
    private final Contractor road;
    private final int[] groupStart;
    private final int[] groupEnd;

    private final double[] centre = new double[AXES];
    private final double[] half = new double[AXES];
    private final double[][] toSatellite;
    private final double[] clockCeiling;
    private final double[] clockFloor;
    /** The least by which each range is too long in the box in hand. */
    private final double[] excessM;

    private final Box point = new Box(AXES);
    private double budget;

    /** Only positions that {@code road} admits can lower the budget. */
    RangeContractor(RangeBounds bounds, Contractor road) {
        this.ranges = bounds.ranges();
        this.faults = bounds.faults();
        this.road = road;
        this.budget = faults.most();
        int count = ranges.size();
        groupStart = new int[count];
        groupEnd = new int[count];
        for (int i = 0; i < count; i++) {
            groupStart[i] = i > 0 && sameClock(i - 1, i) ? groupStart[i - 1] : i;
        }
        for (int i = count - 1; i >= 0; i--) {
            groupEnd[i] = i + 1 < count && sameClock(i, i + 1) ? groupEnd[i + 1] : i + 1;
        }
        toSatellite = new double[AXES][count];
        clockCeiling = new double[count];
        clockFloor = new double[count];
        excessM = new double[count];
    }

    @Override
    public boolean contract(Box box) {
        double least = leastCost(box);
        if (least > budget) {
            return false;
        }
        boolean promising = least + faults.overBest() < budget;
        for (int j = 0; j < excessM.length; j++) {
            double affordable = budget - least + cost(j) - ranges.get(j).entryCost();
            if (!cut(box, j, Math.max(0, affordable) * FaultBudget.REFLECTION_M)) {
                return false;
            }
        }
        if (promising) {
            lowerBudget(box);
        }
        return true;
    }

    /** A lower bound, over a box, on what its positions blame on reflections. */
    double leastCost(Box box) {
        linearise(box);
        double total = 0;
        for (int j = 0; j < excessM.length; j++) {
            double room = 0;
            for (int i = groupStart[j]; i < groupEnd[j]; i++) {
                double pair = clockCeiling[i] - clockFloor[j];
                if (pair < room) {
                    room = Math.min(room, pair + swing(i, j));
                }
            }
            excessM[j] = -room;
            total += cost(j);
        }
        return total;
    }

    /** The satellites, named as in RINEX, whose ranges are too long all over the boxes. */
    List<String> tooLongIn(List<Box> boxes) {
        List<Integer> suspects =
                new ArrayList<>(IntStream.range(0, excessM.length).boxed().toList());
        for (int i = 0; i < boxes.size() && !suspects.isEmpty(); i++) {
            leastCost(boxes.get(i));
            suspects.removeIf(j -> excessM[j] <= 0);
        }
        return suspects.stream().map(j -> ranges.get(j).satellite().toString()).toList();
    }

    private double cost(int j) {
        return excessM[j] > 0 ? ranges.get(j).entryCost() + excessM[j] / FaultBudget.REFLECTION_M : 0;
    }

    private void lowerBudget(Box box) {
        for (int axis = 0; axis < AXES; axis++) {
            point.set(axis, box.mid(axis), box.mid(axis));
        }
        double lower = leastCost(point) + faults.overBest();
        if (lower < budget && road.contract(point)) {
            budget = lower;
        }
    }

    private boolean sameClock(int i, int j) {
        return ranges.get(i).satellite().constellation()
                == ranges.get(j).satellite().constellation();
    }

    /** At δ from the centre, the distance is {@code d - g·δ} plus between 0 and {@code |δ|² / 2(d - |δ|)}. */
    private void linearise(Box box) {
        double radius2 = 0;
        for (int axis = 0; axis < AXES; axis++) {
            centre[axis] = box.mid(axis);
            half[axis] = Outward.up(Math.max(box.hi(axis) - centre[axis], centre[axis] - box.lo(axis)));
            radius2 += half[axis] * half[axis];
        }
        double radius = Math.sqrt(radius2);
        for (int i = 0; i < excessM.length; i++) {
            RangeBounds.Bounded range = ranges.get(i);
            Vec3 satellite = range.positionM();
            double east = satellite.x() - centre[0];
            double north = satellite.y() - centre[1];
            double up = satellite.z() - centre[2];
            double distance = Math.sqrt(east * east + north * north + up * up);
            double remainder = radius2 / (2 * Math.max(0, distance - radius));
            toSatellite[0][i] = east / distance;
            toSatellite[1][i] = north / distance;
            toSatellite[2][i] = up / distance;
            clockCeiling[i] = range.rangeM() - distance + range.errorM() + ROUNDING_M;
            clockFloor[i] = range.rangeM() - distance - range.errorM() - remainder;
        }
    }

    /** How far the difference between two residuals moves, either way, over the box. */
    private double swing(int i, int j) {
        return Math.abs(toSatellite[0][j] - toSatellite[0][i]) * half[0]
                + Math.abs(toSatellite[1][j] - toSatellite[1][i]) * half[1]
                + Math.abs(toSatellite[2][j] - toSatellite[2][i]) * half[2];
    }

    /**
     * Cuts with the half-spaces in which range j is too long by at most {@code allowedM}. The room of a half-space is
     * its slack at the best corner of the box; leaving that corner along an axis uses it up.
     */
    private boolean cut(Box box, int j, double allowedM) {
        for (int i = groupStart[j]; i < groupEnd[j]; i++) {
            double swing = swing(i, j);
            double room = clockCeiling[i] - clockFloor[j] + allowedM + swing;
            for (int axis = 0; axis < AXES && room < 2 * swing; axis++) {
                double slope = toSatellite[axis][j] - toSatellite[axis][i];
                double reach = room / Math.abs(slope) - half[axis];
                double lo = slope < 0 ? Outward.subDown(centre[axis], reach) : Double.NEGATIVE_INFINITY;
                double hi = slope > 0 ? Outward.addUp(centre[axis], reach) : Double.POSITIVE_INFINITY;
                if (!box.narrow(axis, lo, hi)) {
                    return false;
                }
            }
        }
        return true;
    }
}
