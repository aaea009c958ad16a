package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.BIAS;
import static io.posebound.estimation.horizon.State.EAST;
import static io.posebound.estimation.horizon.State.GYRO_SCALE;
import static io.posebound.estimation.horizon.State.NORTH;
import static io.posebound.estimation.horizon.State.SCALE;
import static io.posebound.estimation.horizon.State.UP;
import static io.posebound.estimation.horizon.State.YAW;

import io.posebound.interval.Box;
import io.posebound.interval.Sivia;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One worker's view of the set inversion: the constraints, and the order in which boxes are halved. */
final class PoseProblem implements Sivia.Problem {
    static final int SETTLED_WORDS = 3;

    /** Boxes are not halved below this, measured by how far they move the track. */
    private static final double RESOLUTION_M = 0.4;

    /** An error of heading, bias or scale is measured by how far it moves the track at this distance behind. */
    private static final double LEVER_M = 80;

    /** The share of that distance by which an error of heading counts in the order of the search. */
    private static final double TURN_WEIGHT = 0.25;

    /** A metre of height tells about half as much as one sideways, and none once it is known to this width. */
    private static final double HEIGHT_WEIGHT = 0.5;

    private static final double FINEST_HEIGHT_M = 6;

    private final Placement placement;
    private final @Nullable RoadConstraint road;
    private final Course[] courses;
    private final RangeConstraint ranges;
    private final double[][] allowed;
    private final double @Nullable [] focus;
    private final double[] metres = new double[State.DIMENSIONS];

    /**
     * The states whose misfit is at most {@code allowed} and whose mapped stations are on the road.
     *
     * @param focus a likely state. Boxes far from it go first, since they set the bounds; it excludes nothing
     */
    PoseProblem(
            Scene scene,
            @Nullable Road map,
            boolean[] mapped,
            List<Course> courses,
            double[][] allowed,
            double @Nullable [] focus) {
        Track track = scene.track();
        this.placement = new Placement(track);
        this.road = map == null
                ? null
                : new RoadConstraint(
                        IntStream.of(scene.roadStations())
                                .filter(i -> mapped[i])
                                .toArray(),
                        map,
                        placement);
        this.ranges = new RangeConstraint(scene, map == null ? null : map.slabs(), mapped, placement);
        this.courses = courses.toArray(Course[]::new);
        this.allowed = allowed;
        this.focus = focus;
        metres[EAST] = 1;
        metres[NORTH] = 1;
        metres[UP] = HEIGHT_WEIGHT;
        double farthestM =
                LEVER_M + track.stations.get(scene.sightings().station[0]).behindM();
        for (int i = 0; i < track.stations.size() && track.stations.get(i).behindM() <= farthestM; i++) {
            metres[YAW] = Math.max(metres[YAW], track.typical(i, Track.CHORD));
            metres[BIAS] = Math.max(metres[BIAS], track.typical(i, Track.BIAS_LEVER));
            metres[GYRO_SCALE] = Math.max(metres[GYRO_SCALE], track.typical(i, Track.TURN_LEVER));
        }
        metres[SCALE] = metres[YAW];
    }

    @Override
    public boolean contract(Box box, long[] settled) {
        placement.set(box);
        for (Course course : courses) {
            if (!course.contract(box, placement)) {
                return false;
            }
        }
        if (road != null && !road.contract(box, settled)) {
            return false;
        }
        placement.set(box);
        return ranges.holds(box, allowed);
    }

    @Override
    public int axis(Box box) {
        int widest = -1;
        double widestM = RESOLUTION_M;
        for (int i = 0; i < State.DIMENSIONS; i++) {
            if (widthM(box, i) > widestM) {
                widestM = widthM(box, i);
                widest = i;
            }
        }
        return widest;
    }

    private double widthM(Box box, int axis) {
        return metres[axis] * (axis == UP ? Math.max(0, box.width(UP) - FINEST_HEIGHT_M) : box.width(axis));
    }

    @Override
    public double priority(Box box) {
        double sizeM = 0;
        for (int i = 0; i < State.DIMENSIONS; i++) {
            sizeM += widthM(box, i);
        }
        if (focus == null) {
            return sizeM;
        }
        double e = Math.abs(box.mid(EAST) - focus[EAST]) + box.width(EAST) / 2;
        double n = Math.abs(box.mid(NORTH) - focus[NORTH]) + box.width(NORTH) / 2;
        double turn = Math.abs(box.mid(YAW) - focus[YAW]) + box.width(YAW) / 2;
        double turnM = TURN_WEIGHT * metres[YAW] * turn;
        double reachM2 = Math.max(e * e + n * n, turnM * turnM);
        return sizeM * reachM2 * reachM2 * reachM2;
    }
}
