package io.posebound.estimation.horizon;

import io.posebound.estimation.Corrections;
import io.posebound.estimation.Estimate;
import io.posebound.estimation.RiskLedger;
import io.posebound.estimation.Settings;
import io.posebound.estimation.Stages;
import io.posebound.estimation.Status;
import io.posebound.estimation.horizon.carrier.CarrierTracker;
import io.posebound.estimation.horizon.errors.RangeLaw;
import io.posebound.estimation.horizon.fit.Fit;
import io.posebound.estimation.horizon.fit.Follower;
import io.posebound.estimation.horizon.history.EpochSolver;
import io.posebound.estimation.horizon.history.History;
import io.posebound.estimation.horizon.history.Horizon;
import io.posebound.estimation.horizon.inversion.Enclosure;
import io.posebound.estimation.horizon.inversion.Inversion;
import io.posebound.estimation.horizon.monitor.Alarm;
import io.posebound.estimation.horizon.monitor.BaseMonitor;
import io.posebound.estimation.horizon.monitor.Cause;
import io.posebound.estimation.horizon.monitor.ClockMonitor;
import io.posebound.estimation.horizon.monitor.JumpMonitor;
import io.posebound.estimation.horizon.monitor.Rivals;
import io.posebound.estimation.horizon.monitor.VelocityMonitor;
import io.posebound.estimation.horizon.track.CandidateTrack;
import io.posebound.estimation.horizon.track.Problem;
import io.posebound.geo.Geodetic;
import io.posebound.geo.LocalFrame;
import io.posebound.geo.Vec3;
import io.posebound.interval.Box;
import io.posebound.interval.Budget;
import io.posebound.map.RoadMap;
import io.posebound.odometry.Calibration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The robust estimator of the horizon method, as a machine with four {@link State}s.
 *
 * <pre>
 * Starting → Tracking   the ranges bound the position
 * Tracking → Disputed   a monitor finds that satellites and odometry contradict each other
 * Disputed → Tracking   they agree again; what was disputed is dropped
 * Disputed → Starting   the contradiction is of a kind that a new start mends, and has lasted
 * any      → Halted     the yaw rate has the wrong sign, or the clocks disagree
 * Halted   → Starting   that is no longer so
 * </pre>
 *
 * Each domain rests on its horizon alone. From one solve to the next pass only a start for the fit, and the findings
 * of the monitors.
 */
public final class HorizonEstimator implements Stages.Estimator<Horizon> {
    /** A dispute ends once the monitors have been this far below their limits for so long. */
    private static final double QUIET_SHARE = 0.6;

    private static final double QUIET_S = 2.5;

    /** A long dispute needs a longer quiet, since a slow spoofer passes under the limits now and then. */
    private static final double QUIET_PER_S = 0.3;

    /** Ranges that keep to another place for this long are believed, as is a course that is off by this much. */
    private static final double PATIENCE_S = 25;

    private static final double GROSS_COURSE_RAD = 0.5;
    private static final double TELLING_MPS = 6;

    /** A heading that rests on less road than this is given up as readily. */
    private static final double YOUNG_M = 60;

    private static final double SIGN_CHECK_S = 5;

    /** A frame serves this far from its origin, or from the map. */
    private static final double FRAME_REACH_M = 10_000;

    private final Settings settings;
    private final @Nullable RoadMap map;
    private final History history;
    private final RiskLedger ledger;
    private final TwinInversion inversions;
    private final Estimates estimates;
    private final Follower follower;
    private final VelocityMonitor velocities = new VelocityMonitor();
    private final JumpMonitor jumps = new JumpMonitor();
    private final ClockMonitor clocks = new ClockMonitor();
    private final BaseMonitor bases = new BaseMonitor();
    private final CarrierTracker carrier;
    private String baseFinding = "";
    private State state = new State.Starting(null);
    private @Nullable LocalFrame ownFrame;
    private double freeRadiusM = Double.POSITIVE_INFINITY;

    /**
     * When the velocities last differed. A jump that has grown from such a drift is no reason to believe the ranges.
     */
    private double driftedS = Double.NEGATIVE_INFINITY;

    private double signCheckedS = Double.NEGATIVE_INFINITY;

    HorizonEstimator(Settings settings, @Nullable RoadMap map, History history, Calibration hint) {
        this.follower = new Follower(hint.biasRadS());
        this.settings = settings;
        this.map = map;
        this.history = history;
        this.ledger = new RiskLedger(settings.risk(), map != null);
        this.inversions = new TwinInversion(settings, map, ledger);
        this.carrier = new CarrierTracker(ledger);
        this.estimates = new Estimates(ledger, map);
    }

    /** The first three stages of the method. A fit starts from the hint's gyro bias. */
    public static Stages<?, ?> stages(Settings settings, @Nullable RoadMap map, Calibration hint) {
        History history = new History(settings);
        return new Stages<>(
                new EpochSolver(RangeLaw.of(settings.errorModel())),
                history,
                new HorizonEstimator(settings, map, history, hint));
    }

    State state() {
        return state;
    }

    @Override
    public Estimate solve(Horizon horizon, Budget budget) {
        double nowS = horizon.newest().timeS();
        clocks.watch(horizon, history.speeds());
        if (clocks.lagS() != 0) {
            return halt(
                    Cause.CLOCKS,
                    String.format(Locale.ROOT, "%s, by about %+.1f s", Cause.CLOCKS.text(), clocks.lagS()),
                    nowS);
        }
        if (nowS - horizon.newestEpoch().timeS() > History.OLDEST_S) {
            return new Estimate.Absent(nowS, Status.FAULT, "no ranges for 15 minutes");
        }
        if (state instanceof State.Halted halted) {
            return whileHalted(halted, horizon);
        }
        baseFinding = bases.check(horizon, settings);
        Problem problem = directed(Problem.of(settings, horizon, frameFor(horizon), baseFinding.isEmpty()));
        CandidateTrack foretold = follower.foretell(problem, Double.POSITIVE_INFINITY);
        Fit before = follower.last();
        if (foretold == null || before == null) {
            forget();
            state = state instanceof State.Starting ? state : new State.Starting(null);
        } else {
            velocities.watch(foretold, before);
            jumps.watch(foretold, freeRadiusM);
        }
        if (state instanceof State.Disputed disputed) {
            return whileDisputed(disputed, problem, budget);
        }
        Alarm alarm = state instanceof State.Tracking ? alarm(1) : null;
        if (alarm != null) {
            history.holdFrom(alarm.sinceS());
            driftedS = Double.NEGATIVE_INFINITY;
            carrier.forget();
            return whileDisputed(
                    new State.Disputed(
                            alarm.cause(), alarm.sinceS(), nowS, nowS, alarm.speedMps() * (nowS - alarm.sinceS())),
                    problem,
                    budget);
        }
        return track(problem, foretold, budget);
    }

    private Estimate track(Problem problem, @Nullable CandidateTrack start, Budget budget) {
        Horizon horizon = problem.horizon();
        TwinInversion.Results results = inversions.of(problem, start, follower, budget);
        Enclosure enclosure = results.verdict().enclosure();
        freeRadiusM = radiusAboutTheFitM(results.free());
        if (enclosure == null) {
            state = state instanceof State.Starting ? state : new State.Starting(null);
            return waiting(horizon.newest().timeS());
        }
        state = new State.Tracking();
        Enclosure free = results.free();
        if (horizon.carriedS() > 0) {
            carrier.forget();
            return estimates.ofCarried(free == null ? enclosure : free, horizon.carriedS());
        }
        Enclosure phased = free == null || !baseFinding.isEmpty() ? null : carrier.narrow(free);
        if (phased != null && phased.radiusM() < enclosure.radiusM()) {
            return estimates.of(
                    phased,
                    phased,
                    Corrections.CARRIER,
                    caveat(
                            horizon,
                            results.verdict().restsOnMap()
                                    ? ""
                                    : results.verdict().caveat()));
        }
        return estimates.of(
                enclosure,
                free,
                problem.isCorrected() ? Corrections.CODE : Corrections.NONE,
                caveat(horizon, results.verdict().caveat()));
    }

    /** The gravest reason to call a domain degraded. */
    private String caveat(Horizon horizon, String ofMap) {
        if (horizon.newest().motion().slipping()) {
            return "wheel slip, or missing frames: the speed is not known";
        }
        return baseFinding.isEmpty() ? ofMap : baseFinding;
    }

    private Estimate whileDisputed(State.Disputed before, Problem problem, Budget budget) {
        Horizon horizon = problem.horizon();
        double nowS = horizon.newest().timeS();
        Alarm renewed = alarm(QUIET_SHARE);
        Alarm alarm = renewed == null && before.cause() == Cause.SPEED ? velocities.lingering() : renewed;
        State.Disputed dispute = alarm == null
                ? before
                : new State.Disputed(
                        alarm.cause(),
                        before.sinceS(),
                        before.raisedS(),
                        nowS,
                        before.partedM() + alarm.speedMps() * Math.min(QUIET_S, nowS - before.renewedS()));
        state = dispute;
        if ((alarm != null && alarm.cause() != Cause.JUMP) || velocities.lingering() != null) {
            // A drift to the side hides in the growing doubt about the heading, so it is never taken to have ended.
            driftedS = Math.max(
                    driftedS, alarm != null && alarm.cause() == Cause.COURSE ? Double.POSITIVE_INFINITY : nowS);
        }
        if (alarm != null && nowS >= signCheckedS + SIGN_CHECK_S) {
            signCheckedS = nowS;
            if (Rivals.yaw(problem) == Rivals.Sign.WRONG) {
                return halt(Cause.YAW_SIGN, Cause.YAW_SIGN.text(), nowS);
            }
        }
        // Only satellites that agree can end a dispute: in a tunnel it stands.
        double quietS = Math.max(QUIET_S, Math.min(PATIENCE_S, QUIET_PER_S * (dispute.renewedS() - dispute.raisedS())));
        if (Math.max(velocities.newestS(), jumps.newestS()) >= dispute.renewedS() + quietS) {
            history.distrust(dispute.sinceS(), dispute.renewedS(), dispute.partedM());
            history.holdFrom(Double.POSITIVE_INFINITY);
            return resume(problem, budget);
        }
        if (alarm != null && horizon.newest().epoch() != null && isMendedByRestart(dispute, alarm, horizon)) {
            history.restart();
            forget();
            state = new State.Starting(dispute.cause());
            return resume(problem, budget);
        }
        Inversion inversion = new Inversion(ledger, RiskLedger.Test.FREE);
        Problem blind = problem.with(horizon.blindAfter(dispute.sinceS()));
        Inversion.Result coasting =
                inversion.of(follower.fit(blind, follower.foretell(blind, dispute.sinceS())), budget);
        follower.keep(coasting.fit());
        Enclosure kept = coasting.enclosure();
        freeRadiusM = radiusAboutTheFitM(kept);
        Enclosure alone = horizon.newest().epoch() == null
                ? null
                : new Inversion(ledger, RiskLedger.Test.FREE)
                        .of(Fit.fromNothing(problem.with(horizon.newestAlone())), budget)
                        .enclosure();
        return kept == null || alone == null
                ? new Estimate.Absent(nowS, Status.FAULT, dispute.cause().text())
                : estimates.ofEither(kept, alone, velocities.partingMps(), dispute.cause());
    }

    /** A new start would follow a spoofer, so it is kept for what odometry cannot have caused slowly. */
    private boolean isMendedByRestart(State.Disputed dispute, Alarm alarm, Horizon horizon) {
        double lastedS = horizon.newest().timeS() - dispute.raisedS();
        boolean gross = (alarm.cause() == Cause.JUMP && horizon.newest().timeS() > driftedS + PATIENCE_S)
                || (alarm.cause() == Cause.COURSE
                        && alarm.speedMps()
                                > GROSS_COURSE_RAD
                                        * Math.max(
                                                TELLING_MPS,
                                                Math.abs(horizon.newest()
                                                        .motion()
                                                        .speedMps())))
                || (alarm.cause() == Cause.COURSE
                        && horizon.pathAfterM(Double.NEGATIVE_INFINITY) - horizon.pathAfterM(dispute.sinceS())
                                < YOUNG_M);
        return lastedS > (gross ? PATIENCE_S : History.OLDEST_S / 2);
    }

    /** Goes on with the history as it has just been changed. */
    private Estimate resume(Problem old, Budget budget) {
        Problem problem = old.with(history.horizon());
        velocities.clear();
        jumps.clear();
        return track(problem, follower.foretell(problem, Double.POSITIVE_INFINITY), budget);
    }

    private Estimate whileHalted(State.Halted halted, Horizon horizon) {
        double nowS = horizon.newest().timeS();
        if (halted.cause() == Cause.YAW_SIGN && nowS < halted.checkedS() + SIGN_CHECK_S) {
            return new Estimate.Absent(nowS, Status.FAULT, halted.reason());
        }
        if (halted.cause() == Cause.YAW_SIGN
                && Rivals.yaw(Problem.of(settings, horizon, frameFor(horizon), false)) != Rivals.Sign.RIGHT) {
            return halt(halted.cause(), halted.reason(), nowS);
        }
        history.restart();
        state = new State.Starting(halted.cause());
        return waiting(nowS);
    }

    private Estimate halt(Cause cause, String reason, double nowS) {
        forget();
        state = new State.Halted(cause, reason, nowS);
        return new Estimate.Absent(nowS, Status.FAULT, reason);
    }

    private Estimate waiting(double nowS) {
        Cause after = state instanceof State.Starting starting ? starting.after() : null;
        return after == null
                ? new Estimate.Absent(nowS, Status.STARTING, "the ranges do not bound the position yet")
                : new Estimate.Absent(nowS, Status.FAULT, after.text());
    }

    private static double radiusAboutTheFitM(@Nullable Enclosure enclosure) {
        if (enclosure == null) {
            return Double.POSITIVE_INFINITY;
        }
        Fit fit = enclosure.fit();
        return enclosure.radiusM(fit.track().antenna(fit.problem().newest()));
    }

    private void forget() {
        follower.forget();
        carrier.forget();
        velocities.clear();
        jumps.clear();
        history.holdFrom(Double.POSITIVE_INFINITY);
    }

    private @Nullable Alarm alarm(double share) {
        Alarm alarm = velocities.alarm(share);
        return alarm != null ? alarm : jumps.alarm(share);
    }

    /** The problem, with the newest run turned round if the satellites show that it goes against the gear. */
    private Problem directed(Problem problem) {
        Fit before = follower.last();
        Rivals.Sign sign = before == null
                        || !(state instanceof State.Tracking)
                        || !before.problem().frame().equals(problem.frame())
                ? Rivals.Sign.OPEN
                : Rivals.direction(problem, before);
        if (sign == Rivals.Sign.OPEN
                || (sign == Rivals.Sign.RIGHT && problem.horizon().run().known())) {
            return problem;
        }
        history.direct(sign == Rivals.Sign.WRONG);
        if (sign == Rivals.Sign.WRONG) {
            carrier.forget();
        }
        velocities.clear();
        jumps.clear();
        Problem turned = problem.with(history.horizon());
        follower.fit(turned, follower.foretell(turned, turned.horizon().run().sinceS()));
        return turned;
    }

    private LocalFrame frameFor(Horizon horizon) {
        Vec3 nearEcef = horizon.newestEpoch().ranges().nearEcef();
        if (map != null) {
            Vec3 at = map.frame().fromEcef(nearEcef);
            Box extent = map.extent();
            if (Math.max(
                                    Math.abs(at.x() - extent.mid(0)) - extent.width(0) / 2,
                                    Math.abs(at.y() - extent.mid(1)) - extent.width(1) / 2)
                            < FRAME_REACH_M
                    && Math.abs(at.z() - extent.mid(2)) < extent.width(2) + FRAME_REACH_M) {
                return map.frame();
            }
        }
        if (ownFrame == null || ownFrame.fromEcef(nearEcef).norm() > FRAME_REACH_M) {
            ownFrame = new LocalFrame(Geodetic.ofEcef(nearEcef));
        }
        return ownFrame;
    }
}
