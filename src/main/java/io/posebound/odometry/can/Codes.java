package io.posebound.odometry.can;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells a measurement's readings from its codes. Makers call those SNA, Init, NoDataExists, Unterspannung and much
 * else, so every value with a name is a code, unless the name is known to describe a reading. Unnamed codes lie at the
 * ends of the field, where a reading would be saturated.
 */
final class Codes {
    private static final Pattern AT_REST =
            Pattern.compile("(?i)(vehicle.?)?(zero|stand.?still|stillstand|stationary|stopped"
                    + "|at.?rest|not.?moving|straight|no.?(motion|rotation|yaw))");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,9}(\\.\\d{1,9})?");

    /** Stated ranges are often wrong. An end is believed if it takes no more than this share from the field's reach. */
    private static final double MAX_TRIM = 0.1;

    /** J1939 keeps a top byte from here on for indicators, errors and "not available". */
    private static final int FIRST_J1939_CODE = 0xfb;

    private final Signal signal;
    private final Set<Long> named = new HashSet<>();
    private double lowest = Double.NEGATIVE_INFINITY;
    private double highest = Double.POSITIVE_INFINITY;

    Codes(Signal signal) {
        this.signal = signal;
        int length = signal.field().length();
        if (signal.encoding() != Signal.Encoding.UNSIGNED && signal.encoding() != Signal.Encoding.SIGNED) {
            return;
        }
        signal.labels().forEach((raw, label) -> {
            // A signed field's codes are written as negative numbers or as their bits.
            long bits = raw & (-1L >>> (Long.SIZE - length));
            boolean fits = raw == bits || raw == (long) signal.raw(bits);
            if (fits && !describes(label, signal.raw(bits) * signal.factor() + signal.offset())) {
                named.add(bits);
            }
        });
        boolean signed = signal.encoding() == Signal.Encoding.SIGNED;
        double count = Math.scalb(1.0, length);
        double first = signed ? -count / 2 : 0;
        double last = first + count - 1;
        boolean bottomIsRest = Math.abs(first * signal.factor() + signal.offset()) <= signal.step();
        lowest = bottomIsRest ? first : first + 1;
        highest = last - (length < Byte.SIZE ? 1 : 2);
        if (signal.carrier().isGroup() && !signed && length % Byte.SIZE == 0) {
            highest = count / 256 * FIRST_J1939_CODE - 1;
        }
        trim(first, last);
    }

    private void trim(double first, double last) {
        Signal.Range range = signal.range();
        double one = (range.min() - signal.offset()) / signal.factor();
        double another = (range.max() - signal.offset()) / signal.factor();
        double zero = -signal.offset() / signal.factor();
        if (Math.max(one, another) - zero > (1 - MAX_TRIM) * (last - zero) && last > zero) {
            highest = Math.min(highest, Math.rint(Math.max(one, another)));
        }
        if (zero - Math.min(one, another) > (1 - MAX_TRIM) * (zero - first) && zero > first) {
            lowest = Math.max(lowest, Math.rint(Math.min(one, another)));
        }
    }

    /** Such as "Standstill" for 0, or "250 km/h" for 250. */
    private boolean describes(String label, double value) {
        Matcher number = NUMBER.matcher(label);
        if (!number.lookingAt()) {
            return Math.abs(value) <= signal.step() && AT_REST.matcher(label).matches();
        }
        String unit = label.substring(number.end());
        return Math.abs(Double.parseDouble(number.group()) - value) <= signal.step()
                && (unit.isBlank()
                        || Arrays.stream(Quantity.values())
                                .anyMatch(quantity -> quantity.siPerUnit(unit).isPresent()));
    }

    /** Whether the value in a frame that holds the signal is a reading. */
    boolean isReading(CanFrame frame) {
        long bits = signal.field().read(frame);
        double raw = signal.raw(bits);
        return raw >= lowest && raw <= highest && (named.isEmpty() || !named.contains(bits));
    }
}
