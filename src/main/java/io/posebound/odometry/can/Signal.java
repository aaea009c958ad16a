package io.posebound.odometry.can;

import io.posebound.odometry.can.CanFrame.Kind;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A signal whose definition is sound: {@code value = raw * factor + offset}.
 *
 * @param name MESSAGE.SIGNAL
 * @param line where the DBC file defines it
 * @param labels names of raw values
 */
record Signal(
        String name,
        int line,
        Carrier carrier,
        BitField field,
        Encoding encoding,
        double factor,
        double offset,
        String unit,
        Map<Long, String> labels) {
    enum Encoding {
        UNSIGNED,
        SIGNED,
        FLOAT,
        DOUBLE
    }

    /**
     * The frames that hold a signal.
     *
     * @param fd whether the message may come as CAN FD
     */
    record Carrier(
            int id, boolean extended, boolean fd, @Nullable Selector selector) {}

    /** A multiplexed signal is present when this field's value lies in one of the spans. */
    record Selector(BitField field, List<Span> spans) {
        boolean selects(CanFrame frame) {
            long value = field.read(frame);
            return spans.stream().anyMatch(span -> span.first() <= value && value <= span.last());
        }
    }

    record Span(long first, long last) {}

    /** Why a frame with the signal's id does not hold it, or null if it does. */
    @Nullable
    String absenceFrom(CanFrame frame) {
        Selector selector = carrier.selector();
        if (frame.extended() != carrier.extended()) {
            return frame.extended() ? "its id arrives with 29 bits, not 11" : "its id arrives with 11 bits, not 29";
        }
        if (frame.kind() == Kind.FD && !carrier.fd()) {
            return "its id arrives as CAN FD, but the DBC describes a classic frame";
        }
        if (frame.length() < field.bytesNeeded()
                || (selector != null && frame.length() < selector.field().bytesNeeded())) {
            return "its frames are shorter than the DBC says";
        }
        return selector == null || selector.selects(frame) ? null : "its multiplexer selects other signals";
    }

    /** The value in a frame that holds it. */
    double value(CanFrame frame) {
        long bits = field.read(frame);
        int unused = Long.SIZE - field.length();
        double raw =
                switch (encoding) {
                    case UNSIGNED -> bits >= 0 ? (double) bits : 2.0 * (double) ((bits >>> 1) | (bits & 1));
                    case SIGNED -> (double) ((bits << unused) >> unused);
                    case FLOAT -> Float.intBitsToFloat((int) bits);
                    case DOUBLE -> Double.longBitsToDouble(bits);
                };
        return raw * factor + offset;
    }

    /** An unsigned measurement with all bits set is saturated or, by a common convention, not available. */
    boolean isUnavailable(CanFrame frame) {
        return encoding == Encoding.UNSIGNED && field.read(frame) == -1L >>> (Long.SIZE - field.length());
    }

    /** The distance between neighbouring values; for floating point, at the largest that a vehicle gives. */
    double step() {
        return switch (encoding) {
            case UNSIGNED, SIGNED -> Math.abs(factor);
            case FLOAT, DOUBLE -> Math.ulp(512f);
        };
    }

    /** Whether some raw value decodes to this one, or to within half a step of it. */
    boolean reaches(double value) {
        double raw = Math.rint((value - offset) / factor);
        double count = Math.scalb(1.0, field.length());
        return switch (encoding) {
            case UNSIGNED -> raw >= 0 && raw < count;
            case SIGNED -> raw >= -count / 2 && raw < count / 2;
            case FLOAT, DOUBLE -> true;
        };
    }

    /** The name that the DBC gives a value; empty if none. */
    String label(double value) {
        return labels.getOrDefault(Math.round((value - offset) / factor), "");
    }

    String idText() {
        return CanFrame.idText(carrier.id(), carrier.extended());
    }
}
