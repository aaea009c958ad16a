package io.posebound.calibration;

import io.posebound.calibration.fit.Estimate;
import io.posebound.calibration.match.TurnFit;
import io.posebound.odometry.Vehicle;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the antenna's place, which shows in tight turns: ahead of the axle it swings out, and inside it runs less. */
final class AntennaPlace {
    /** Middle and half-width of a car's roof, forward, left and up from the reference point. */
    private static final Part ROOF_FORWARD = new Part(0.5, 1.3);

    private static final Part ROOF_LEFT = new Part(0, 0.6);
    private static final Part ROOF_UP = new Part(1.6, 0.6);

    /** The body rolls, and the tyres slip otherwise than modelled. */
    private static final double ALLOWANCE_M = 0.2;

    private static final double FURTHEST_M = 30;

    private record Part(double valueM, double errorM) {
        /** What was measured, unless that says less than this and agrees with it. */
        Part or(@Nullable Estimate measured) {
            return measured == null || (measured.margin() + ALLOWANCE_M > errorM && measured.allows(valueM, 0))
                    ? this
                    : new Part(
                            Math.max(-FURTHEST_M, Math.min(FURTHEST_M, measured.value())),
                            Math.min(FURTHEST_M, measured.margin() + ALLOWANCE_M));
        }
    }

    private AntennaPlace() {}

    static void write(Installation installation, Vehicle stated, Draft draft) {
        TurnFit turn = installation.turn();
        Estimate forward = turn == null || !turn.matches() ? null : turn.forwardM();
        Estimate left = forward == null ? null : installation.speed().leftM();
        if (draft.isGiven(Draft.VEHICLE, "antenna_m")) {
            check(
                    "forward",
                    forward,
                    stated.antennaM().x(),
                    stated.antennaErrorM().x(),
                    draft);
            check("left", left, stated.antennaM().y(), stated.antennaErrorM().y(), draft);
            return;
        }
        List<Part> parts = List.of(ROOF_FORWARD.or(forward), ROOF_LEFT.or(left), ROOF_UP);
        boolean forwardSeen = !parts.get(0).equals(ROOF_FORWARD);
        boolean leftSeen = !parts.get(1).equals(ROOF_LEFT);
        draft.offer(
                Draft.VEHICLE,
                "antenna_m",
                triple(parts, part -> Numbers.fixed(part.valueM(), 2)),
                "Forward: " + words(forwardSeen ? forward : null) + ". Left: " + words(leftSeen ? left : null)
                        + ". Up: not observed.");
        draft.offer(
                Draft.VEHICLE,
                "antenna_error_m",
                triple(parts, part -> Numbers.bound(part.errorM())),
                "The margin and " + ALLOWANCE_M
                        + " more, or else all of a car's roof. Remove it once you have measured.");
        if (!forwardSeen || !leftSeen) {
            draft.note(
                    "The antenna's place did not show, so antenna_error_m spans a passenger car's roof, and the antenna"
                            + " must be there",
                    Advice.TIGHT_TURNS);
        }
        draft.note(
                "No drive shows the antenna's height, which is taken to be 1 to 2.2 m",
                "Measure it from the road, and correct antenna_m");
    }

    private static void check(String way, @Nullable Estimate measured, double givenM, double errorM, Draft draft) {
        if (measured != null && !measured.allows(givenM, errorM + ALLOWANCE_M)) {
            draft.note(
                    "WRONG: the given antenna_m was kept, but the drive puts the antenna " + Numbers.measured(measured)
                            + " m " + way,
                    "Measure again from the middle of the rear axle, or remove it and calibrate again");
        }
    }

    private static String words(@Nullable Estimate measured) {
        return measured == null ? "not observed" : Numbers.measured(measured);
    }

    private static String triple(List<Part> parts, Function<Part, String> number) {
        return parts.stream().map(number).collect(Collectors.joining(", ", "[", "]"));
    }
}
