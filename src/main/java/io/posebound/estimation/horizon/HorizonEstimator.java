package io.posebound.estimation.horizon;

import static io.posebound.estimation.horizon.State.BIAS;
import static io.posebound.estimation.horizon.State.EAST;
import static io.posebound.estimation.horizon.State.NORTH;
import static io.posebound.estimation.horizon.State.SCALE;
import static io.posebound.estimation.horizon.State.UP;
import static io.posebound.estimation.horizon.State.YAW;

import io.posebound.estimation.Estimate;
import io.posebound.estimation.Evidence;
import io.posebound.estimation.Risk;
import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.Status;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Budget;
import io.posebound.interval.Cover;
import io.posebound.map.RoadMap;
import io.posebound.odometry.Calibration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The robust estimator of the horizon method. */
public final class HorizonEstimator implements Stages.Estimator<Horizon> {
    private static final double GUARD_M = Tune.get("guard", 0);
    private final Settings settings;
    private final @Nullable RoadMap map;
    private final Search search;
    private @Nullable Guess guess;

    private HorizonEstimator(Settings settings, @Nullable RoadMap map) {
        this.settings = settings;
        this.map = map;
        this.search = new Search(settings, map);
    }

    /** The first three stages of the method. */
    public static Stages<?, ?> stages(Settings settings, @Nullable RoadMap map, Calibration hint) {
        return new Stages<Fix, Horizon>(
                epoch -> Fix.of(epoch, settings.errorModel()),
                new History(settings),
                new HorizonEstimator(settings, map));
    }

    @Override
    public Estimate solve(Horizon horizon, Budget budget) {
        double risk = settings.risk() * (1 - 2 * Risk.PREDICTION_SHARE);
        Guess start = guess == null ? null : guess.atEndOf(horizon);
        String caveat = map == null ? "no map" : "";
        Search.Result result = search.run(
                horizon,
                map == null ? Scene.Mapped.NOTHING : new Scene.Mapped(Double.NEGATIVE_INFINITY, GUARD_M),
                start,
                risk,
                budget);
        if (result.boxes().isEmpty() && map != null) {
            caveat = "off the map";
            result = search.run(horizon, Scene.Mapped.NOTHING, start, risk, budget);
        }
        PointFit.Result best = result.best();
        guess = null;
        if (result.boxes().isEmpty() || best == null) {
            return new Estimate.Absent(horizon.timeS(), Status.FAULT, "the ranges contradict the odometry");
        }
        Box hull = Cover.hull(result.boxes());
        if (hull.width(EAST) + hull.width(NORTH) > Search.WIDEST_M / 10) {
            return new Estimate.Absent(horizon.timeS(), Status.STARTING, "the ranges do not bound the position yet");
        }
        double[] state = Places.inside(result.boxes(), best.state());
        guess = new Guess(horizon.timeS(), result.scene().frame(), state);
        double slipRad = settings.odometry().sideSlipRad();
        List<Box> boxes = result.boxes().stream()
                .map(b -> Box.of(
                        b.lo(EAST),
                        b.hi(EAST),
                        b.lo(NORTH),
                        b.hi(NORTH),
                        b.lo(UP),
                        b.hi(UP),
                        b.lo(YAW) - slipRad,
                        b.hi(YAW) + slipRad))
                .toList();
        return new Estimate.Found(
                horizon.timeS(),
                0,
                result.scene().frame(),
                boxes,
                new Vec3(state[EAST], state[NORTH], state[UP]),
                state[YAW],
                new Calibration(
                        hull.lo(BIAS), state[BIAS], hull.hi(BIAS), hull.lo(SCALE), state[SCALE], hull.hi(SCALE)),
                risk,
                false,
                caveat,
                new Evidence(
                        horizon.newest().timeS(), horizon.newest().satellites(), best.faulty(), Places.count(boxes)));
    }
}
