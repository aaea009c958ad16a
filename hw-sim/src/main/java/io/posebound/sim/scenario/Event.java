package io.posebound.sim.scenario;

import java.util.List;

/**
 * A manoeuvre, situation or fault, timed from the start of the drive.
 *
 * @param values one for each of the kind's parameters, in the units that their keys name
 */
public record Event(Kind kind, double atS, double forS, List<Double> values) {
    private static final double TO_THE_END = Double.POSITIVE_INFINITY;

    public boolean covers(double timeS) {
        return timeS >= atS && timeS < atS + forS;
    }

    /** The first parameter; 0 for a kind that has none. */
    public double size() {
        return values.isEmpty() ? 0 : values.get(0);
    }

    public double value(String key) {
        return values.get(kind.parameters.stream().map(Parameter::key).toList().indexOf(key));
    }

    /** A key of an event, with its default and limits. */
    record Parameter(String key, double fallback, double min, double max, boolean whole) {}

    private static Parameter number(String key, double fallback, double min, double max) {
        return new Parameter(key, fallback, min, max, false);
    }

    private static Parameter whole(String key, int fallback, int min, int max) {
        return new Parameter(key, fallback, min, max, true);
    }

    /** What happens, with its default duration and its parameters. */
    public enum Kind {
        STOP(10),
        REVERSE(1, number("distance_m", 10, 1, 200)),
        TUNNEL(20),
        MISSING_STREET(10),
        WRONG_HEIGHT(TO_THE_END, number("offset_m", -47, -1e6, 1e6)),
        WRONG_YAW_SIGN(TO_THE_END),
        WHEEL_SLIP(3, number("ratio", 0.3, -1, 2)),
        RANGE_JUMP(TO_THE_END, number("offset_m", 100, -1e6, 1e6)),
        POSITION_JUMP(10, number("offset_m", 100, -1e6, 1e6)),

        PARKED_OFF_MAP(TO_THE_END, number("offset_m", 40, -200, 200)),
        PARALLEL_ROAD(TO_THE_END, number("offset_m", 10, -100, 100)),
        CREEP(80, number("speed_mps", 0.25, -2, 2)),
        FERRY(115, number("distance_m", 300, 10, 3000), number("turn_deg", 0, -180, 180)),
        SHORT_RANGE(TO_THE_END, number("offset_m", -30, -1e4, 1e4)),
        GYRO_HELD_AT_REST(TO_THE_END, number("bias_deg_s", 0.9, -4.5, 4.5)),
        ROLL_BACK(1, number("distance_m", 10, -200, 200), number("speed_mps", 1, 0.05, 1.8)),
        SLOW_SPOOFER(TO_THE_END, number("speed_mps", 0.5, -20, 20), number("left_deg", 0, -180, 180)),
        SPOOFING_FLAG(10),
        AUTHENTICATION_FAILURE(10),
        JAMMING(10, number("loss_db", 10, 0, 60)),
        CYCLE_SLIP(TO_THE_END, number("cycles", 1, -1000, 1000)),

        CORRECTIONS_STOP(30),
        CORRECTIONS_LATE(TO_THE_END, number("delay_s", 4, 0, 120)),
        CORRECTIONS_DAMAGED(10, number("share", 0.3, 0, 1)),
        BASE_CHANGE(TO_THE_END, number("distance_m", 3000, 0, 50_000), whole("station_id", 2, 0, 4095)),
        WRONG_BASE_POSITION(
                TO_THE_END,
                number("offset_m", 20, -1e5, 1e5),
                number("bearing_deg", 90, -360, 360),
                number("up_m", 0, -1e3, 1e3)),

        GNSS_GARBAGE(5),
        GNSS_CUT(5),
        GNSS_REPEAT(5),
        RECEIVER_RESET(5),
        CLOCK_JUMP(TO_THE_END, whole("step_ms", 1, -10, 10)),
        TIME_BACKWARDS(3, number("step_s", 5, 1, 200)),
        SPEED_STUCK(5),
        SPEED_MISSING(5),
        YAW_STUCK(5),
        YAW_MISSING(5),
        GEAR_INVALID(30, whole("raw", 15, 5, 15)),
        YAW_ERROR_CODE(1, whole("raw", 4094, 1, 65_535)),
        SPEED_ERROR_CODE(1, whole("raw", 65_534, 1, 65_535)),
        STAMPS_LATE(TO_THE_END, number("offset_s", 1.5, -300, 300)),
        HOST_CLOCK_STEP(TO_THE_END, number("step_s", 3600, -1e9, 1e9)),

        GNSS_UNPLUGGED(3),
        CAN_UNPLUGGED(3),
        GNSS_SILENT(5),
        CAN_SILENT(5),
        GNSS_BURST(1),
        CAN_BURST(0.5),
        CAN_GARBAGE(5),
        CASTER_UNPLUGGED(3),
        CASTER_SILENT(5),
        CASTER_BURST(3),

        UNREACHABLE_CONSUMER(TO_THE_END),
        FULL_DISK(5);

        final double defaultForS;

        @SuppressWarnings("ImmutableEnumChecker") // made by List.of
        final List<Parameter> parameters;

        Kind(double defaultForS, Parameter... parameters) {
            this.defaultForS = defaultForS;
            this.parameters = List.of(parameters);
        }
    }
}
