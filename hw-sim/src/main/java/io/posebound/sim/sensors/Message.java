package io.posebound.sim.sensors;

import java.util.HexFormat;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** One kind of frame. Ids above 11 bits are extended. */
record Message(String name, int id, int length, Source source, List<Field> fields) {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    /** Who sends a message, which sets its rate and the events that hit it. */
    enum Source {
        WHEELS,
        GYRO,
        GEARBOX,
        OTHER
    }

    /** The frame as candump prints it. */
    String text(ToLongFunction<Field> raw) {
        long data = 0;
        for (Field field : fields) {
            data |= field.placed(raw.applyAsLong(field));
        }
        return HEX.toHexDigits(id, extended() ? 8 : 3) + "#"
                + HEX.toHexDigits(data).substring(0, 2 * length);
    }

    String dbc() {
        return fields.stream()
                .map(Field::dbc)
                .collect(Collectors.joining(
                        "", "BO_ " + dbcId() + " " + name + ": " + length + " " + source + "_ECU\n", "\n"));
    }

    String dbcLabels() {
        StringBuilder lines = new StringBuilder();
        for (Field field : fields) {
            if (!field.labels().isEmpty()) {
                lines.append("VAL_ ").append(dbcId()).append(' ').append(field.name());
                new TreeMap<>(field.labels()).forEach((raw, label) -> lines.append(" " + raw + " \"" + label + "\""));
                lines.append(" ;\n");
            }
        }
        return lines.toString();
    }

    private boolean extended() {
        return id > 0x7FF;
    }

    private long dbcId() {
        return extended() ? id + (1L << 31) : id;
    }
}
