package io.posebound.estimation.paper;

import io.posebound.estimation.TimedEpoch;
import io.posebound.interval.Box;
import io.posebound.interval.Cover;
import io.posebound.map.RoadMap;
import io.posebound.map.Topology;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The facet selection of section IV-C: from where the vehicle was, along connected facets, as far as it has driven.
 *
 * <p>Where it was comes from the previous selection, so the risks of the epochs add up. The selection therefore has
 * solutions of its own, with range bounds so wide that thousands of epochs cost a small share of the risk. It starts
 * afresh before that share is spent.
 */
final class FacetSelector {
    /** A prior that is wider, or further behind, would cost more than it saves. */
    private static final double WIDEST_M = 400;

    private static final int CONTRACTIONS = 100;
    private static final int UNAIDED_CONTRACTIONS = 400;
    private static final int PRIOR_BOXES = 8;

    /** With the map's height, this many constraints fix the position with one to spare. */
    private static final int SELF_STANDING = 3;

    private final RoadMap map;
    private final Topology topology;
    private final GpsMapSolver solver;
    private final Mileage mileage;
    private final Box arm;
    private @Nullable Prior prior;
    private long epochs;

    /** A region, and the epochs that must all be within their wide bounds for it to hold the antenna. */
    record Selection(GpsMapSolver.Region region, Fix.Chain chain) {}

    /** Boxes that held the reference point at an instant. */
    private record Prior(double timeS, double mileageM, List<Box> boxes, long firstEpoch) {}

    FacetSelector(RoadMap map, GpsMapSolver solver, LeverArm arm, Mileage mileage) {
        this.map = map;
        this.topology = new Topology(map);
        this.solver = solver;
        this.mileage = mileage;
        this.arm = arm.anyHeading();
    }

    /** Takes in an epoch, given with its wide bounds, and says where to look for its position. */
    Selection select(TimedEpoch epoch, RangeBounds wide) {
        GpsMapSolver.Region everywhere = solver.everywhere(map.frame());
        Selection unaided = new Selection(everywhere, new Fix.Chain(epochs, epochs));
        Prior from = prior;
        if (wide.constraints() == 0 || (from != null && epoch.timeS() <= from.timeS)) {
            return unaided;
        }
        prior = null;
        GpsMapSolver.Region region = everywhere;
        long first = epochs;
        if (from != null && !isSpent(from, wide)) {
            double coveredM = mileage.afterM(epoch.timeS() + epoch.timeErrorS()) - from.mileageM;
            if (coveredM < WIDEST_M) {
                region = reachable(from, coveredM, everywhere.box());
                first = from.firstEpoch;
            }
        }
        int contractions = region.facets() == null ? UNAIDED_CONTRACTIONS : CONTRACTIONS;
        if (!(solver.solve(wide, region, contractions) instanceof GpsMapSolver.Solution.Solved solved)) {
            return unaided;
        }
        epochs++;
        Box hull = solved.paving().hull();
        if (Boxes.horizontalWidth(hull) < WIDEST_M) {
            double mileageM = mileage.beforeM(epoch.timeS() - epoch.timeErrorS());
            prior = new Prior(epoch.timeS(), mileageM, references(solved.paving()), first);
        }
        return new Selection(new GpsMapSolver.Region(hull, region.facets()), new Fix.Chain(first, epochs));
    }

    /** A chain ends at its limit, or halfway there as soon as an epoch needs no help. */
    private boolean isSpent(Prior from, RangeBounds ranges) {
        int limit = ranges.constraints() >= SELF_STANDING ? RiskPlan.LONGEST_CHAIN / 2 : RiskPlan.LONGEST_CHAIN;
        return epochs - from.firstEpoch >= limit;
    }

    private GpsMapSolver.Region reachable(Prior from, double coveredM, Box everywhere) {
        Box antenna = everywhere.copy();
        Boxes.narrowToSum(antenna, Boxes.widened(Cover.hull(from.boxes), coveredM, coveredM), arm);
        return new GpsMapSolver.Region(antenna, topology.reachable(from.boxes, coveredM));
    }

    private List<Box> references(Paving antenna) {
        List<Box> references = new ArrayList<>();
        for (Box box : Cover.merge(antenna.boxes(), PRIOR_BOXES, 1, 1, 1)) {
            Box reference = new Box(3);
            Boxes.narrowToDifference(reference, box, arm);
            references.add(reference);
        }
        return references;
    }
}
