package io.posebound.estimation.paper;

import static io.posebound.estimation.Estimate.Found.YAW;

import io.posebound.estimation.Domains;
import io.posebound.estimation.Estimate;
import io.posebound.estimation.Evidence;
import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.Status;
import io.posebound.interval.Box;
import io.posebound.interval.Budget;
import io.posebound.interval.Contractor;
import io.posebound.interval.Interval;
import io.posebound.interval.Sivia;
import io.posebound.map.RoadContractor;
import io.posebound.map.RoadMap;
import io.posebound.odometry.Calibration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The third stage (section V-C): the poses that agree with the map, the odometry and all but q positions. */
final class RobustEstimator implements Stages.Estimator<Horizon> {
    private static final String CONTRADICTION = "the positions contradict the odometry";
    private static final int CONTRACTIONS = 300;
    private static final double RESOLUTION_M = 1;

    /** A turn moves the far end of the track by its length. Counting that twice has the heading bisected first. */
    private static final double HEADING_PRECEDENCE = 2;

    private static final double SHORTEST_SPAN_M = 2;
    private static final double UP_WEIGHT = 0.05;

    private final Settings settings;
    private final @Nullable RoadMap map;
    private final RiskPlan risks;
    private final boolean asWritten;
    private final Consumer<String> restart;
    private final Sivia sivia = new Sivia(4, 0);

    /** {@code restart} is told the reason for each empty set. */
    RobustEstimator(
            Settings settings, @Nullable RoadMap map, RiskPlan risks, boolean asWritten, Consumer<String> restart) {
        this.settings = settings;
        this.map = map;
        this.risks = risks;
        this.asWritten = asWritten;
        this.restart = restart;
    }

    @Override
    public Estimate solve(Horizon horizon, Budget budget) {
        if (horizon instanceof Horizon.Unusable unusable) {
            return unusable.why();
        }
        Horizon.Usable data = (Horizon.Usable) horizon;
        PoseChain track = PoseChain.of(data, settings, risks.odometry(), !asWritten);
        Box anyPose = new Box(4);
        anyPose.set(YAW, -Interval.PI.hi(), Interval.PI.hi());
        List<Box> boxes = sivia.invert(List.of(anyPose), worker -> search(track), CONTRACTIONS, budget);
        if (boxes.isEmpty()) {
            String reason = map == null ? CONTRADICTION : CONTRADICTION + " or the map";
            restart.accept(reason);
            return new Estimate.Absent(data.timeS(), Status.FAULT, reason);
        }
        Paving paving = new Paving(boxes);
        double yawRad = paving.meanYawRad();
        Fix.Position newest = data.newest();
        return new Estimate.Found(
                data.timeS(),
                newest.frame(),
                Domains.condense(boxes, yawRad),
                paving.centreOfGravity(),
                yawRad,
                Calibration.stated(settings.vehicle()),
                risks.of(data.positions(), settings.paper().faults()),
                map != null,
                map == null ? "no map" : "",
                new Evidence(newest.timeS(), newest.satellites(), newest.faulty(), paving.places()));
    }

    private Search search(PoseChain track) {
        Contractor road = map == null ? box -> true : new RoadContractor(map);
        int faults = settings.paper().faults();
        return new Search(
                asWritten
                        ? TrackContractor.asWritten(track, road, faults)
                        : TrackContractor.sharingPasses(track, road, faults),
                RESOLUTION_M,
                1,
                1,
                UP_WEIGHT,
                HEADING_PRECEDENCE * Math.max(SHORTEST_SPAN_M, track.spanM()));
    }
}
