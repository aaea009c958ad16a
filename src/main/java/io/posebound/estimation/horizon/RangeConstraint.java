package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.UP;

import io.posebound.interval.Box;
import io.posebound.map.Slabs;
import org.jspecify.annotations.Nullable;

/**
 * "The misfit of the ranges is within its budget": Σ over stretches of the least misfit at any height that the stretch
 * can have. Heights come from the map, and from the present height and the bound on the slope. Where that leaves a wide
 * range, it is searched by branch and bound.
 */
final class RangeConstraint {
    /** A range of heights is not halved below this half-width, nor below the horizontal one. */
    private static final double FINEST_HEIGHT_M = Tune.get("fineh", 3.5);

    private final Scene scene;
    private final Sightings sightings;
    private final Misfit misfit;
    private final @Nullable Slabs slabs;
    private final Placement placement;
    private final Region[] regions;
    private final double[] upLoM;
    private final double[] upHiM;

    /** How far each fix's height can be from that of the middle of its stretch. */
    private final double[] riseM;

    RangeConstraint(Scene scene, @Nullable Slabs slabs, Placement placement) {
        this.scene = scene;
        this.sightings = scene.sightings();
        this.misfit = scene.misfit();
        this.slabs = slabs;
        this.placement = placement;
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
     * A lower bound on the misfit over a box to which the placement is set. It stops counting once past {@code enough}.
     * On the way it narrows the box's height by the map.
     */
    double least(Box box, double enough) {
        double sum = 0;
        for (int stretch = 0; stretch < sightings.stretches() && sum <= enough; stretch++) {
            int first = sightings.stretchStart[stretch];
            int end = sightings.stretchStart[stretch + 1];
            double lo = Double.NEGATIVE_INFINITY;
            double hi = Double.POSITIVE_INFINITY;
            for (int fix = first; fix < end; fix++) {
                if (!place(fix, box)) {
                    return Double.POSITIVE_INFINITY;
                }
                lo = Math.max(lo, upLoM[fix] - riseM[fix]);
                hi = Math.min(hi, upHiM[fix] + riseM[fix]);
            }
            if (lo > hi) {
                return Double.POSITIVE_INFINITY;
            }
            double finestM = Math.max(FINEST_HEIGHT_M, regions[first].alongM + regions[first].acrossM);
            sum += search(first, end, lo, hi, finestM, atHeights(first, end, lo, hi), Double.POSITIVE_INFINITY);
        }
        return sum;
    }

    /** Encloses where the antenna was at a fix. Returns false when it cannot have been anywhere. */
    private boolean place(int fix, Box box) {
        int station = sightings.station[fix];
        placement.locate(station);
        double climbM = scene.climbM(station);
        upLoM[fix] = box.lo(UP) - climbM;
        upHiM[fix] = box.hi(UP) + climbM;
        if (slabs != null && scene.isMapped(station)) {
            if (!slabs.find(placement.east, placement.north, placement.reachM + scene.leverM())
                    || !box.narrow(UP, slabs.upLoM() - climbM, slabs.upHiM() + climbM)) {
                return false;
            }
            upLoM[fix] = Math.max(upLoM[fix], slabs.upLoM());
            upHiM[fix] = Math.min(upHiM[fix], slabs.upHiM());
        }
        // The track is least certain across the line from here to the present, so the region is turned that way.
        Region region = regions[fix];
        double e = placement.east - placement.middle[State.EAST];
        double n = placement.north - placement.middle[State.NORTH];
        double distanceM = Math.sqrt(e * e + n * n);
        boolean turned = distanceM > 50 * (placement.half[State.EAST] + placement.half[State.NORTH]);
        region.cos = turned ? e / distanceM : 1;
        region.sin = turned ? n / distanceM : 0;
        region.eastM = placement.east;
        region.northM = placement.north;
        region.alongM = placement.spread(region.cos, region.sin);
        region.acrossM = placement.spread(-region.sin, region.cos);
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

    /** The bound for the fixes of a stretch whose middle lies between two heights. */
    private double atHeights(int first, int end, double lo, double hi) {
        double sum = 0;
        for (int fix = first; fix < end; fix++) {
            double bottomM = Math.max(upLoM[fix], lo - riseM[fix]);
            double topM = Math.min(upHiM[fix], hi + riseM[fix]);
            regions[fix].upM = (bottomM + topM) / 2 + scene.antennaUpM();
            regions[fix].verticalM = Math.abs(topM - bottomM) / 2 + scene.tiltM();
            sum += misfit.least(fix, regions[fix]);
        }
        return sum;
    }
}
