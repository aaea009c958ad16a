package io.posebound.interval;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;

/** Covers many boxes with a few. Boxes are merged into their hull; none is dropped. */
public final class Cover {
    private Cover() {}

    /** The hulls of {@link #groups}. */
    public static List<Box> merge(List<Box> boxes, int most, double... weights) {
        return groups(boxes, most, weights).stream().map(Cover::hull).toList();
    }

    /** As {@link #merge}, but a group's spread counts for more the further it reaches from the centre of all, in the
     * first two components. So the outline is kept more finely than the interior. */
    public static List<Box> mergeInterior(List<Box> boxes, int most, double... weights) {
        Box all = hull(boxes);
        return groups(boxes, most, weights, group -> {
                    double farthest2 = 0;
                    for (Box box : group) {
                        double x = Math.abs(box.mid(0) - all.mid(0)) + box.width(0) / 2;
                        double y = Math.abs(box.mid(1) - all.mid(1)) + box.width(1) / 2;
                        farthest2 = Math.max(farthest2, x * x + y * y);
                    }
                    return farthest2 + Double.MIN_NORMAL;
                })
                .stream()
                .map(Cover::hull)
                .toList();
    }

    /**
     * Sorts boxes into at most {@code most} groups of neighbours, by halving the most spread-out group again and again.
     *
     * @param weights what a unit of each leading component counts for; components that count must be bounded
     */
    public static List<List<Box>> groups(List<Box> boxes, int most, double... weights) {
        return groups(boxes, most, weights, group -> 1);
    }

    private static List<List<Box>> groups(
            List<Box> boxes, int most, double[] weights, ToDoubleFunction<List<Box>> importance) {
        if (boxes.size() <= most) {
            return boxes.stream().map(List::of).toList();
        }
        PriorityQueue<Group> groups = new PriorityQueue<>(Comparator.comparingDouble(group -> -group.spread));
        groups.add(Group.of(boxes, weights, importance.applyAsDouble(boxes)));
        while (groups.size() < most && groups.element().spread > 0) {
            Group widest = groups.remove();
            List<Box> below = new ArrayList<>();
            List<Box> above = new ArrayList<>();
            for (Box box : widest.boxes) {
                (box.mid(widest.axis) < widest.middle ? below : above).add(box);
            }
            groups.add(Group.of(below, weights, importance.applyAsDouble(below)));
            groups.add(Group.of(above, weights, importance.applyAsDouble(above)));
        }
        return groups.stream().map(Group::boxes).toList();
    }

    /** The smallest box that holds all the boxes, of which there is at least one. */
    public static Box hull(List<Box> boxes) {
        Box hull = boxes.get(0).copy();
        for (Box box : boxes) {
            for (int i = 0; i < hull.dimensions(); i++) {
                hull.set(i, Math.min(hull.lo(i), box.lo(i)), Math.max(hull.hi(i), box.hi(i)));
            }
        }
        return hull;
    }

    /** Boxes, with the component along which their centres spread most. */
    private record Group(List<Box> boxes, int axis, double middle, double spread) {
        static Group of(List<Box> boxes, double[] weights, double importance) {
            Group best = new Group(boxes, 0, 0, 0);
            for (int i = 0; i < weights.length; i++) {
                if (weights[i] == 0) {
                    continue;
                }
                double lo = Double.POSITIVE_INFINITY;
                double hi = Double.NEGATIVE_INFINITY;
                for (Box box : boxes) {
                    lo = Math.min(lo, box.mid(i));
                    hi = Math.max(hi, box.mid(i));
                }
                double middle = 0.5 * lo + 0.5 * hi;
                if (middle > lo && (hi - lo) * weights[i] * importance > best.spread) {
                    best = new Group(boxes, i, middle, (hi - lo) * weights[i] * importance);
                }
            }
            return best;
        }
    }
}
