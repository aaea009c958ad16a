package io.posebound.sim.sensors;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;

/**
 * A signal of a frame, as a DBC file describes it: its value is {@code raw * factor + offset}.
 *
 * @param first its first bit, counted as it is sent: up from the lowest bit of byte 0 if it is little-endian, and
 *     down from the highest if it is big-endian
 * @param labels names of raw values; those of a speed or a yaw rate are codes, which no reading takes
 */
record Field(
        String name, Reading reading, int first, int width, boolean bigEndian, Scale scale, Map<Long, String> labels) {
    /** What a field carries. Speeds are in m/s, and the yaw rate in degrees a second, counter-clockwise. */
    enum Reading {
        REAR_LEFT,
        REAR_RIGHT,
        YAW_RATE,
        YAW_MAGNITUDE,
        YAW_NEGATIVE,
        GEAR,
        COUNTER,
        FRONT_LEFT,
        FRONT_RIGHT,
        DASHBOARD_SPEED,
        ENGINE_SPEED,
        STEERING_ANGLE,
        LATERAL_ACCELERATION,
        BRAKE,
        CHECKSUM
    }

    /**
     * From a reading to a raw value.
     *
     * @param perReading how many of {@code unit} one unit of the reading is
     */
    record Scale(boolean signed, double factor, double offset, String unit, double perReading) {
        static final Scale COUNT = new Scale(false, 1, 0, "", 1);

        /** A step, in the reading's unit, is rounded to three digits in the field's. */
        static Scale of(boolean signed, double step, String unit, double perReading) {
            return new Scale(
                    signed,
                    new BigDecimal(Math.abs(step * perReading), new MathContext(3)).doubleValue(),
                    0,
                    unit,
                    perReading);
        }

        /** Unsigned, with zero in the middle of a field of this width. */
        Scale centred(int width) {
            return new Scale(
                    false,
                    factor,
                    -BigDecimal.valueOf(factor)
                            .multiply(BigDecimal.valueOf(1L << (width - 1)))
                            .doubleValue(),
                    unit,
                    perReading);
        }
    }

    /** The nearest raw value that is a reading. */
    long raw(double value) {
        long most = (1L << (scale.signed ? width - 1 : width)) - 1;
        long raw = Math.round((value * scale.perReading - scale.offset) / scale.factor);
        raw = Math.max(scale.signed ? -most : 0, Math.min(most, raw));
        while (reading != Reading.GEAR && labels.containsKey(raw)) {
            raw--;
        }
        return raw;
    }

    /** A raw value in its place among a frame's eight bytes, of which the first is the highest. */
    long placed(long raw) {
        long bits = raw & ((1L << width) - 1);
        return bigEndian ? bits << (64 - first - width) : Long.reverseBytes(bits << first);
    }

    String dbc() {
        return String.format(
                Locale.ROOT,
                " SG_ %s : %d|%d@%d%s (%s,%s) [0|0] \"%s\" Vector__XXX\n",
                name,
                bigEndian ? first ^ 7 : first,
                width,
                bigEndian ? 0 : 1,
                scale.signed ? "-" : "+",
                plain(scale.factor),
                plain(scale.offset),
                scale.unit);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
