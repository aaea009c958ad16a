package io.posebound.calibration;

import io.posebound.calibration.bus.Message;
import io.posebound.calibration.bus.RawField;
import io.posebound.odometry.can.CanFrame;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The DBC file for the fields that were found in raw frames. */
final class DbcDraft {
    /** The first line of every such file. */
    static final String MARK = "VERSION \"posebound calibrate\"";

    private static final long EXTENDED_MARK = 1L << 31;
    private static final int STANDARD_FD_FORMAT = 14;

    private final Map<Message, List<String>> signals = new LinkedHashMap<>();

    /** Adds a signal whose value is {@code raw * factor + offset}, and gives its name as {@code [can]} takes it. */
    String add(RawField field, String name, double factor, double offset, String unit) {
        signals.computeIfAbsent(field.message(), message -> new ArrayList<>())
                .add(" SG_ " + name + " : " + field.layout() + " (" + Numbers.digits(factor, 12) + ","
                        + Numbers.digits(offset, 12) + ") [0|0] \"" + unit + "\" Vector__XXX\n");
        return name(field.message()) + "." + name;
    }

    /** The same for a measurement, with as many constant bits above it as it needs to reach {@code span}. */
    String addWidened(RawField field, String name, double factor, double offset, String unit, double span) {
        RawField wide = field.widenedTo(span / Math.abs(factor));
        return add(wide, name, factor, offset - factor * (double) (wide.read(0) - field.read(0)), unit);
    }

    boolean isEmpty() {
        return signals.isEmpty();
    }

    String text() {
        StringBuilder text = new StringBuilder(MARK + "\n\nNS_ :\n\nBS_:\n\nBU_:\n");
        signals.forEach((message, lines) -> text.append("\nBO_ " + id(message) + " " + name(message) + ": "
                + message.bytes() + " Vector__XXX\n" + String.join("", lines)));
        List<Message> flexible = signals.keySet().stream()
                .filter(message -> message.first().kind() == CanFrame.Kind.FD)
                .toList();
        if (!flexible.isEmpty()) {
            text.append("\nBA_DEF_ BO_ \"VFrameFormat\" ENUM \"StandardCAN\",\"ExtendedCAN\","
                    + "\"reserved\",".repeat(STANDARD_FD_FORMAT - 2) + "\"StandardCAN_FD\",\"ExtendedCAN_FD\";\n");
        }
        flexible.forEach(message -> text.append("BA_ \"VFrameFormat\" BO_ " + id(message) + " "
                + (STANDARD_FD_FORMAT + (message.first().extended() ? 1 : 0)) + ";\n"));
        return text.toString();
    }

    private static long id(Message message) {
        return message.first().id() + (message.first().extended() ? EXTENDED_MARK : 0);
    }

    private static String name(Message message) {
        return "ID_" + message.idText();
    }
}
