package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.UP;

import io.posebound.interval.Box;
import io.posebound.map.Slabs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * "Every test of the ranges is within its budget", at any height that each stretch can have. Heights come from the map,
 * and from the present height and the bound on the slope. Where that leaves a wide range, the least total of faults is
 * searched for by branch and bound.
 */
final class RangeConstraint {
    /** A range of heights is not halved below this half-width, nor below the horizontal one. */
    private static final double FINEST_HEIGHT_M = Tune.get("fineh", 3.5);

    /** This share of the usual room under a budget is always left above the best state. */
    private static final double LEAST_ROOM = Tune.get("room", 0.6);

    private final Scene scene;
    private final Sightings sightings;
    private final Misfit misfit;
    private final @Nullable Slabs slabs;
    private final boolean[] mapped;
    private final Placement placement;

    private final double[] sums;
    private final double[] trial;
    private final Region[] regions;
    private final double[] upLoM;
    private final double[] upHiM;

    /** How far each fix's height can be from that of the middle of its stretch. */
    private final double[] riseM;

    RangeConstraint(Scene scene, @Nullable Slabs slabs, boolean[] mapped, Placement placement) {
        this.mapped = mapped;
        this.scene = scene;
        this.sightings = scene.sightings();
        this.misfit = scene.misfit();
        this.slabs = slabs;
        this.placement = placement;

        sums = new double[misfit.tests()];
        trial = new double[sums.length];
        regions = new Region[sightings.fixes()];
        upLoM = new double[regions.length];
        upHiM = new double[regions.length];
        riseM = new double[regions.length];
        for (int stretch = 0; stretch < sightings.stretches(); stretch++) {
            int first = sightings.stretchStart[stretch];
            int last = sightings.stretchStart[stretch + 1] - 1;
            double middleM = (scene.climbM(sightings.station[first]) + scene.climbM(sightings.station[last])) / 2;
            for (int fix = first; fix <= last; fix++) {
                regions[fix] = new Region();
                riseM[fix] = Math.abs(scene.climbM(sightings.station[fix]) - middleM);
            }
        }
    }

    /**
     * The budgets by stretch and test, raised where the state to which the box and the placement are set already uses
     * much of them. A poor fit would otherwise pass for precision; and raising a budget only widens the domain.
     */
    double[][] allowedAbout(@Nullable Box best) {
        double[][] allowed = new double[sightings.stretches()][sums.length];
        Arrays.fill(sums, best == null ? Double.POSITIVE_INFINITY : 0);
        for (int stretch = 0; stretch < allowed.length; stretch++) {
            if (best != null) {
                addStretch(stretch, best);
            }
            for (int test = 0; test < sums.length; test++) {
                double budget = misfit.budget(stretch, test);
                double room = LEAST_ROOM * (budget - misfit.expected(stretch, test));
                allowed[stretch][test] = Math.max(budget, Math.min(budget, sums[test]) + room);
            }
        }
        return allowed;
    }

    /**
     * Whether some state of a box, to which the placement is set, may keep every sum within what is allowed. On the way
     * it narrows the box's height by the map.
     */
    boolean holds(Box box, double[][] allowed) {
        Arrays.fill(sums, 0);
        for (int stretch = 0; stretch < allowed.length; stretch++) {
            if (!addStretch(stretch, box)) {
                return false;
            }
            for (int test = 0; test < sums.length; test++) {
                if (sums[test] > allowed[stretch][test]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns false when the stretch can have no height. */
    private boolean addStretch(int stretch, Box box) {
        int first = sightings.stretchStart[stretch];
        int end = sightings.stretchStart[stretch + 1];
        double lo = Double.NEGATIVE_INFINITY;
        double hi = Double.POSITIVE_INFINITY;
        for (int fix = first; fix < end; fix++) {
            if (!place(fix, box)) {
                return false;
            }
            lo = Math.max(lo, upLoM[fix] - riseM[fix]);
            hi = Math.min(hi, upHiM[fix] + riseM[fix]);
        }
        if (lo > hi) {
            return false;
        }
        double before = sums[FaultCounts.TOTAL];
        add(first, end, lo, hi, sums);
        if (misfit instanceof FaultCounts) {
            double finestM = Math.max(FINEST_HEIGHT_M, regions[first].alongM + regions[first].acrossM);
            double bound = sums[FaultCounts.TOTAL] - before;
            sums[FaultCounts.TOTAL] = before + search(first, end, lo, hi, finestM, bound, Double.POSITIVE_INFINITY);
        }

        return true;
    }

    /** Encloses where the antenna was at a fix. Returns false when it cannot have been anywhere. */
    private boolean place(int fix, Box box) {
        int station = sightings.station[fix];
        placement.locate(station);
        double climbM = scene.climbM(station);
        upLoM[fix] = box.lo(UP) - climbM;
        upHiM[fix] = box.hi(UP) + climbM;
        if (slabs != null && mapped[station]) {
            if (!slabs.find(placement.east, placement.north, placement.reachM + scene.leverM())
                    || !box.narrow(UP, slabs.upLoM() - climbM, slabs.upHiM() + climbM)) {
                return false;
            }
            upLoM[fix] = Math.max(upLoM[fix], slabs.upLoM());
            upHiM[fix] = Math.min(upHiM[fix], slabs.upHiM());
        }
        placement.enclose(regions[fix]);
        return true;
    }

    /** The least bound over the parts of a range of heights whose own bound is given, or {@code best} if less. */
    private double search(int first, int end, double lo, double hi, double finestM, double bound, double best) {
        if (bound >= best || hi - lo <= 2 * finestM) {
            return Math.min(bound, best);
        }
        double middle = (lo + hi) / 2;
        double below = Math.max(bound, atHeights(first, end, lo, middle));
        double above = Math.max(bound, atHeights(first, end, middle, hi));
        return below <= above
                ? search(first, end, middle, hi, finestM, above, search(first, end, lo, middle, finestM, below, best))
                : search(first, end, lo, middle, finestM, below, search(first, end, middle, hi, finestM, above, best));
    }

    private double atHeights(int first, int end, double lo, double hi) {
        trial[FaultCounts.TOTAL] = 0;
        add(first, end, lo, hi, trial);
        return trial[FaultCounts.TOTAL];
    }

    /** Adds the fixes of a stretch whose middle lies between two heights. */
    private void add(int first, int end, double lo, double hi, double[] to) {
        for (int fix = first; fix < end; fix++) {
            double bottomM = Math.max(upLoM[fix], lo - riseM[fix]);
            double topM = Math.min(upHiM[fix], hi + riseM[fix]);
            regions[fix].upM = (bottomM + topM) / 2 + scene.antennaUpM();
            regions[fix].verticalM = Math.abs(topM - bottomM) / 2 + scene.tiltM();
            misfit.add(fix, regions[fix], to);
        }
    }
}
