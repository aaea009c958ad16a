package io.posebound.odometry.can;

import io.posebound.odometry.can.CanFrame.Kind;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A signal whose definition is sound: {@code value = raw * factor + offset}.
 *
 * @param name MESSAGE.SIGNAL
 * @param line where the DBC file defines it
 * @param range of its values, as the DBC file states it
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
        Range range,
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
     * @param idMask the bits of the id that a frame must share: all, but for a J1939 parameter group
     * @param fd whether the message may come as CAN FD
     */
    record Carrier(
            int id,
            int idMask,
            boolean extended,
            boolean fd,
            @Nullable Selector selector) {
        boolean isGroup() {
            return idMask != CanFrame.MAX_EXTENDED_ID;
        }

        boolean matches(CanFrame frame) {
            return ((frame.id() ^ id) & idMask) == 0 && (frame.extended() || !isGroup());
        }
    }

    record Range(double min, double max) {}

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

    /** The same signal of a J1939 group, from this source address only. */
    Signal from(int address) {
        Carrier one = new Carrier(
                (carrier.id() & ~J1939.SOURCE) | address,
                carrier.idMask() | J1939.SOURCE,
                carrier.extended(),
                carrier.fd(),
                carrier.selector());
        return new Signal(name, line, one, field, encoding, factor, offset, unit, range, labels);
    }

    boolean sharesMessageWith(Signal other) {
        return carrier.id() == other.carrier.id() && carrier.extended() == other.carrier.extended();
    }

    /** The value in a frame that holds it. */
    double value(CanFrame frame) {
        return raw(field.read(frame)) * factor + offset;
    }

    /** The number that the field's bits stand for, before scaling. */
    double raw(long bits) {
        int unused = Long.SIZE - field.length();
        return switch (encoding) {
            case UNSIGNED -> bits >= 0 ? (double) bits : 2.0 * (double) ((bits >>> 1) | (bits & 1));
            case SIGNED -> (double) ((bits << unused) >> unused);
            case FLOAT -> Float.intBitsToFloat((int) bits);
            case DOUBLE -> Double.longBitsToDouble(bits);
        };
    }

    /** Whether a value is one of these, to within half a step. */
    boolean isAmong(double value, List<Double> values) {
        for (double one : values) {
            if (Math.abs(value - one) <= step() / 2) {
                return true;
            }
        }
        return false;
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

    /** The names of values, by decoded value. */
    SortedMap<Double, String> labelsByValue() {
        SortedMap<Double, String> named = new TreeMap<>();
        labels.forEach((raw, label) -> named.put(raw * factor + offset, label));
        return named;
    }

    String idText() {
        return CanFrame.idText(carrier.id(), carrier.extended());
    }
}
