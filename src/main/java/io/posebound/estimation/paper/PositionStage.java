package io.posebound.estimation.paper;

import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.TimedEpoch;
import io.posebound.geo.LocalFrame;
import io.posebound.gnss.ErrorModel;
import io.posebound.gnss.RangeEpoch;
import io.posebound.interval.Box;
import io.posebound.map.RoadMap;
import org.jspecify.annotations.Nullable;

/** The first stage: constant-risk range bounds, facet selection and set inversion give each epoch its position box. */
final class PositionStage implements Stages.Solver<Fix> {
    private static final int CONTRACTIONS_ON_MAP = 200;
    private static final int CONTRACTIONS_UNAIDED = 800;

    /** A wider box would take a place in the horizon and tell next to nothing. */
    private static final double WIDEST_M = 400;

    private final ErrorModel model;
    private final RiskPlan risks;
    private final GpsMapSolver solver;
    private final @Nullable FacetSelector selector;

    PositionStage(Settings settings, @Nullable RoadMap map, RiskPlan risks, Mileage mileage) {
        LeverArm arm =
                new LeverArm(settings.vehicle().antennaM(), settings.odometry().slope());
        this.model = settings.errorModel();
        this.risks = risks;
        this.solver = new GpsMapSolver(map, arm);
        this.selector = map == null ? null : new FacetSelector(map, solver, arm, mileage);
    }

    @Override
    public Fix solve(TimedEpoch timed) {
        RangeEpoch epoch = timed.epoch();
        LocalFrame frame = solver.frameFor(epoch);
        FacetSelector.Selection selection = selector == null
                ? new FacetSelector.Selection(solver.everywhere(frame), new Fix.Chain(0, 0))
                : selector.select(timed, RangeBounds.of(epoch, model, frame, risks.priorEpoch()));
        RangeBounds ranges = RangeBounds.of(epoch, model, frame, risks.position());
        int contractions = selection.region().facets() == null ? CONTRACTIONS_UNAIDED : CONTRACTIONS_ON_MAP;
        GpsMapSolver.Solution solution = solver.solve(ranges, selection.region(), contractions);
        if (solution instanceof GpsMapSolver.Solution.Unsolved unsolved) {
            return new Fix.None(unsolved.contradiction(), unsolved.reason());
        }
        GpsMapSolver.Solution.Solved solved = (GpsMapSolver.Solution.Solved) solution;
        Paving paving = solved.paving();
        Box hull = paving.hull();
        if (Boxes.horizontalWidth(hull) > WIDEST_M) {
            return new Fix.None(false, "the ranges leave the position open by hundreds of metres");
        }
        return new Fix.Position(
                timed.timeS(),
                timed.timeErrorS(),
                frame,
                hull,
                selection.chain(),
                ranges.ranges().size(),
                solved.faulty());
    }
}
