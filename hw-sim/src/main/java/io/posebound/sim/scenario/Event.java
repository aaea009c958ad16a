package io.posebound.sim.scenario;

/**
 * A manoeuvre, situation or fault, timed from the start of the drive.
 *
 * @param size in the unit that the kind's {@link Kind#sizeKey} names
 */
public record Event(Kind kind, double atS, double forS, double size) {
    private static final double TO_THE_END = Double.POSITIVE_INFINITY;

    public boolean covers(double timeS) {
        return timeS >= atS && timeS < atS + forS;
    }

    /** What happens, with its default duration and size. */
    public enum Kind {
        STOP(10),
        REVERSE(1, "distance_m", 10),
        TUNNEL(20),
        MISSING_STREET(10),
        WRONG_HEIGHT(TO_THE_END, "offset_m", -47),
        WRONG_YAW_SIGN(TO_THE_END),
        WHEEL_SLIP(3, "ratio", 0.3),
        RANGE_JUMP(TO_THE_END, "offset_m", 100),
        POSITION_JUMP(10, "offset_m", 100),
        GNSS_GARBAGE(5),
        GNSS_CUT(5),
        GNSS_REPEAT(5),
        RECEIVER_RESET(5),
        CLOCK_JUMP(TO_THE_END, "step_ms", 1),
        TIME_BACKWARDS(3, "step_s", 5),
        SPEED_STUCK(5),
        SPEED_MISSING(5),
        YAW_STUCK(5),
        YAW_MISSING(5),
        HOST_CLOCK_STEP(TO_THE_END, "step_s", 3600),
        GNSS_UNPLUGGED(3),
        CAN_UNPLUGGED(3),
        GNSS_SILENT(5),
        CAN_SILENT(5),
        GNSS_BURST(1),
        CAN_BURST(0.5),
        CAN_GARBAGE(5),
        UNREACHABLE_CONSUMER(TO_THE_END),
        FULL_DISK(5);

        final double defaultForS;

        /** Empty for a kind without a size. */
        final String sizeKey;

        final double defaultSize;

        Kind(double defaultForS) {
            this(defaultForS, "", 0);
        }

        Kind(double defaultForS, String sizeKey, double defaultSize) {
            this.defaultForS = defaultForS;
            this.sizeKey = sizeKey;
            this.defaultSize = defaultSize;
        }
    }
}
