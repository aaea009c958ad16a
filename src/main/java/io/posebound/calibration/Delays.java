package io.posebound.calibration;

import io.posebound.calibration.fit.Estimate;
import io.posebound.calibration.match.TurnFit;
import io.posebound.pipeline.Latency;
import java.util.List;

/**
 * Writes the bounds on the links' latency. A drive shows the bus's delay less the receiver's, and that difference is
 * all that the daemon needs to have within its two bounds.
 */
final class Delays {
    private static final double ALLOWANCE_S = 0.005;
    private static final double WIDE_MARGIN_S = 0.15;

    private Delays() {}

    static void write(Installation installation, boolean arrivalTimes, Latency stated, Draft draft) {
        if (installation.leadS() != 0) {
            draft.note(
                    "WRONG: the CAN log's stamps are " + Numbers.fixed(Math.abs(installation.leadS()), 2) + " s "
                            + (installation.leadS() > 0 ? "ahead of" : "behind") + " the receiver's time. That was"
                            + " allowed for here, but it hides the bus's delay",
                    "To replay this drive, make a new folder of its logs with `posebound import`");
            return;
        }
        Estimate speed = installation.speed().delayS();
        TurnFit turn = installation.turn();
        // The yaw rate's delay counts where it shows that it is another.
        List<Estimate> delays = turn != null && turn.matches() && !turn.delayS().allows(speed.value(), speed.margin())
                ? List.of(speed, turn.delayS())
                : List.of(speed);
        String reason = "The speed comes " + Numbers.measured(speed) + " s after the receiver's "
                + (arrivalTimes ? "data" : "time")
                + (delays.size() > 1 ? ", and the yaw rate " + Numbers.measured(delays.get(1)) + " s." : ".");
        bound(Draft.CAN, delays, stated.adapterS(), reason, draft);
        if (arrivalTimes) {
            bound(
                    Draft.GNSS,
                    delays.stream().map(delay -> delay.times(-1)).toList(),
                    stated.receiverS(),
                    reason,
                    draft);
        }
        if (speed.margin() > WIDE_MARGIN_S && !draft.isGiven(Draft.CAN, "latency_s")) {
            draft.note("The bus's delay is only roughly known, so latency_s is wide", Advice.SPEED_CHANGES);
        }
    }

    private static void bound(String table, List<Estimate> delays, double statedS, String reason, Draft draft) {
        double mostS = delays.stream()
                .mapToDouble(delay -> delay.value() + delay.margin())
                .max()
                .orElseThrow();
        draft.offer(table, "latency_s", Numbers.bound(Math.min(1, Math.max(statedS, mostS + ALLOWANCE_S))), reason);
        if (draft.isGiven(table, "latency_s")
                && delays.stream().anyMatch(delay -> delay.value() - delay.margin() > statedS)) {
            draft.note(
                    "WRONG: the given [" + table + "] latency_s was kept, but is too small",
                    "Raise it to " + Numbers.bound(mostS + ALLOWANCE_S));
        }
    }
}
