package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.EAST;
import static io.posebound.estimation.Estimate.Found.UP;

import io.posebound.estimation.Domain;
import io.posebound.estimation.Domains;
import io.posebound.estimation.Evidence;
import io.posebound.estimation.Pose;
import io.posebound.estimation.Settings;
import io.posebound.estimation.Status;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.gnss.RangeEpoch;
import io.posebound.interval.Box;
import io.posebound.map.RoadMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The GPS-map solver alone: a domain for the antenna from one epoch, with no prior and no heading. */
public final class SingleEpochSolver {
    private static final int CONTRACTIONS = 3_000;

    private final Settings settings;
    private final GpsMapSolver solver;
    private final boolean mapped;

    public SingleEpochSolver(Settings settings, @Nullable RoadMap map) {
        this.settings = settings;
        this.mapped = map != null;
        this.solver = new GpsMapSolver(
                map,
                new LeverArm(settings.vehicle().antennaM(), settings.odometry().slope()));
    }

    public Pose solve(RangeEpoch epoch) {
        LocalFrame frame = solver.frameFor(epoch);
        RangeBounds ranges = RangeBounds.of(epoch, settings.errorModel(), frame, settings.risk());
        GpsMapSolver.Solution solution = solver.solve(ranges, solver.everywhere(frame), CONTRACTIONS);
        if (solution instanceof GpsMapSolver.Solution.Unsolved unsolved) {
            return new Pose(Status.FAULT, unsolved.reason(), null);
        }
        GpsMapSolver.Solution.Solved solved = (GpsMapSolver.Solution.Solved) solution;
        Paving paving = solved.paving();
        List<Box> poses =
                paving.boxes().stream().map(SingleEpochSolver::withAnyYaw).toList();
        Evidence evidence = new Evidence(0, ranges.ranges().size(), solved.faulty(), paving.places());
        Domain domain = Domains.describe(
                frame,
                Domains.group(poses),
                mapped ? solved.point() : fitted(epoch, frame, solved),
                Math.PI / 2,
                settings.risk(),
                new Domains.Context(Double.NaN, Double.NaN, 0, evidence));
        return Domains.pose(domain, "", settings.alertLimitM());
    }

    /** The fit knows no map, and stands only within the domain's hull. */
    private Vec3 fitted(RangeEpoch epoch, LocalFrame frame, GpsMapSolver.Solution.Solved solved) {
        Vec3 fit = RangeFit.of(epoch, settings.errorModel(), frame, solved.point());
        return solved.paving().hull().contains(fit.x(), fit.y(), fit.z()) ? fit : solved.point();
    }

    private static Box withAnyYaw(Box position) {
        Box pose = new Box(4);
        for (int axis = EAST; axis <= UP; axis++) {
            pose.set(axis, position.lo(axis), position.hi(axis));
        }
        return pose;
    }
}
