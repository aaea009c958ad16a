package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.UP;

import io.posebound.interval.Box;
import io.posebound.map.Slabs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * "Every test of the ranges is within its budget", at any height that each fix can have. Heights come from the map,
 * and from the present height and the bound on the slope.
 */
final class RangeConstraint {

    /** This share of the usual room under a budget is always left above the best state. */
    private static final double LEAST_ROOM = 0.5;

    private final Scene scene;
    private final Sightings sightings;
    private final Misfit misfit;
    private final @Nullable Slabs slabs;
    private final boolean[] mapped;
    private final Placement placement;

    private final double[] sums;

    private final Region region = new Region();

    RangeConstraint(Scene scene, @Nullable Slabs slabs, boolean[] mapped, Placement placement) {
        this.mapped = mapped;
        this.scene = scene;
        this.sightings = scene.sightings();
        this.misfit = scene.misfit();
        this.slabs = slabs;
        this.placement = placement;

        sums = new double[misfit.tests()];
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
            if (misfit.isFutile(stretch, sums, allowed[stretch])) {
                return true;
            }
        }
        return true;
    }

    /** Returns false when some fix of the stretch cannot have been anywhere. */
    private boolean addStretch(int stretch, Box box) {
        for (int fix = sightings.stretchStart[stretch]; fix < sightings.stretchStart[stretch + 1]; fix++) {
            int station = sightings.station[fix];
            placement.locate(station);
            double climbM = scene.climbM(station);
            double bottomM = box.lo(UP) - climbM;
            double topM = box.hi(UP) + climbM;
            if (slabs != null && mapped[station]) {
                if (!slabs.find(placement.east, placement.north, placement.reachM + scene.leverM())
                        || !box.narrow(UP, slabs.upLoM() - climbM, slabs.upHiM() + climbM)) {
                    return false;
                }
                bottomM = Math.max(bottomM, slabs.upLoM());
                topM = Math.min(topM, slabs.upHiM());
            }
            placement.enclose(region);
            region.upM = (bottomM + topM) / 2 + scene.antennaUpM();
            region.verticalM = (topM - bottomM) / 2 + scene.tiltM();
            misfit.add(fix, region, sums);
        }
        return true;
    }
}
