package io.posebound.odometry.can;

import io.posebound.input.InputException;
import io.posebound.input.Names;
import io.posebound.odometry.can.DbcMessage.Statement;
import io.posebound.odometry.can.Signal.Carrier;
import io.posebound.odometry.can.Signal.Encoding;
import io.posebound.odometry.can.Signal.Selector;
import io.posebound.odometry.can.Signal.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the signals of one message strictly: whatever would make one decode wrongly is an error. */
final class SignalParser {
    private static final long EXTENDED_MARKER = 1L << 31;
    private static final String NUMBER = "\\h*+([-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[-+]?+\\d++)?+)\\h*+";

    private static final Pattern HEADER =
            DbcIndex.pattern("BO_\\h++(\\d{1,10}+)\\h++[^\\h:]++\\h*+:\\h*+(\\d{1,4}+)(?!\\d)");
    private static final Pattern MULTIPLEXING = DbcIndex.pattern("SG_\\h++[^\\h:]++\\h*+(?:m(\\d{1,18}+))?(m)?\\h*+:");
    private static final Pattern LAYOUT = DbcIndex.pattern(
            "\\h*+(\\d{1,5}+)\\h*+\\|\\h*+(\\d{1,5}+)\\h*+@\\h*+([01])\\h*+([-+])\\h*+" // bits, order, sign
                    + "\\(" + NUMBER + "," + NUMBER + "\\)\\h*+" // factor, offset
                    + "\\[([^\\]]*+)\\]\\h*+\"([^\"]*+)\""); // range, unit
    private static final Pattern RANGE = DbcIndex.pattern(NUMBER + "\\|" + NUMBER);
    private static final Pattern LABEL = Pattern.compile("(-?\\d{1,18}+)\\h*+\"([^\"]*+)\"");
    private static final Pattern SPAN = Pattern.compile("(?<!\\w)(\\d{1,18}+)\\h*+-\\h*+(\\d{1,18}+)");

    private final Path file;
    private final DbcIndex index;
    private final DbcMessage message;
    private final long writtenId;
    private final int bytes;

    SignalParser(Path file, DbcIndex index, DbcMessage message) {
        this.file = file;
        this.index = index;
        this.message = message;
        Matcher header = HEADER.matcher(message.header().text());
        if (!header.lookingAt()) {
            throw malformed(message.header(), "BO_ 416 WHEELS: 8 ESC");
        }
        writtenId = Long.parseLong(header.group(1));
        bytes = Integer.parseInt(header.group(2));
    }

    Signal parse(Statement signal) {
        Matcher layout = layout(signal);
        BitField field = field(signal, layout);
        double factor = Double.parseDouble(layout.group(5));
        double offset = Double.parseDouble(layout.group(6));
        if (factor == 0 || !Double.isFinite(factor) || !Double.isFinite(offset)) {
            throw error(signal, "has the scaling (" + factor + "," + offset + ")", "Give a finite factor other than 0");
        }
        return new Signal(
                index.name(message) + "." + index.name(message, signal),
                signal.line(),
                carrier(signal),
                field,
                encoding(signal, layout.group(4), field),
                factor,
                offset,
                layout.group(8).strip(),
                range(layout.group(7)),
                labels(signal));
    }

    /** Published files often have it wrong, so one that cannot be read is no error. */
    private static Signal.Range range(String text) {
        Matcher range = RANGE.matcher(text);
        return range.matches()
                ? new Signal.Range(Double.parseDouble(range.group(1)), Double.parseDouble(range.group(2)))
                : new Signal.Range(0, 0);
    }

    private Carrier carrier(Statement signal) {
        boolean extended = writtenId >= EXTENDED_MARKER;
        long id = extended ? writtenId - EXTENDED_MARKER : writtenId;
        if (!CanFrame.isId(id, true)) {
            throw error(message.header(), "has the id " + writtenId + ", which no frame can have", "Correct the id");
        }
        if (!CanFrame.isId(id, extended)) {
            throw error(
                    message.header(),
                    "has the id " + id + ", which is too large for 11 bits and lacks the extended marker (bit 31)",
                    "If it is a 29-bit id, write it as " + (id + EXTENDED_MARKER));
        }
        boolean fd = bytes > CanFrame.MAX_CLASSIC_BYTES || index.isFd(writtenId);
        int mask = extended && index.isJ1939(writtenId)
                ? J1939.mask((int) id, index.isOnlyOneOfItsGroup(writtenId))
                : CanFrame.MAX_EXTENDED_ID;
        return new Carrier((int) id, mask, extended, fd, selector(signal));
    }

    private Matcher layout(Statement signal) {
        Matcher layout = LAYOUT.matcher(signal.text().substring(signal.text().indexOf(':') + 1));
        if (!layout.lookingAt()) {
            throw malformed(signal, "SG_ SPEED : 7|16@0+ (0.01,0) [0|655.35] \"km/h\" ESC");
        }
        return layout;
    }

    private BitField field(Statement signal, Matcher layout) {
        BitField field = new BitField(
                Integer.parseInt(layout.group(1)),
                Integer.parseInt(layout.group(2)),
                layout.group(3).equals("0"));
        if (field.length() < 1 || field.length() > Long.SIZE) {
            throw error(signal, "is " + field.length() + " bits long", "Give a length from 1 to 64");
        }
        if (field.bytesNeeded() > Math.min(bytes, CanFrame.MAX_FD_BYTES)) {
            throw error(
                    signal,
                    "needs " + field.bytesNeeded() + " bytes, but its frame has "
                            + Math.min(bytes, CanFrame.MAX_FD_BYTES),
                    "Check its start bit and byte order (@0 is big-endian), and the message's length");
        }
        return field;
    }

    private Encoding encoding(Statement signal, String sign, BitField field) {
        for (Statement declared : index.annotations("SIG_VALTYPE_", writtenId, signal.name())) {
            if (declared.text().startsWith("1") && field.length() == Float.SIZE) {
                return Encoding.FLOAT;
            }
            if (declared.text().startsWith("2") && field.length() == Double.SIZE) {
                return Encoding.DOUBLE;
            }
            if (!declared.text().startsWith("0")) {
                throw error(
                        declared,
                        "has a value type that does not suit its " + field.length() + " bits",
                        "Use 0 for an integer, 1 for a float of 32 bits or 2 for one of 64");
            }
        }
        return sign.equals("-") ? Encoding.SIGNED : Encoding.UNSIGNED;
    }

    /** One level of multiplexing is supported: a single selector that is always present. */
    private @Nullable Selector selector(Statement signal) {
        Matcher marks = MULTIPLEXING.matcher(signal.text());
        if (!marks.lookingAt()) {
            throw error(
                    signal, "has an unknown multiplexing mark", "Use M for the selector and m0, m1... for the rest");
        }
        if (marks.group(1) == null) {
            return null;
        }
        List<Statement> extended = index.annotations("SG_MUL_VAL_", writtenId, signal.name());
        List<Statement> selectors = message.signals().stream()
                .filter(SignalParser::isSelector)
                .filter(selector ->
                        extended.stream().allMatch(line -> line.text().startsWith(selector.name() + " ")))
                .toList();
        if (selectors.size() != 1 || isMultiplexed(selectors.get(0))) {
            throw error(
                    signal,
                    selectors.isEmpty()
                            ? "is multiplexed, but has no selector"
                            : "is multiplexed by nested or several selectors, which is not supported",
                    "Mark one signal of the message with M, or choose another signal");
        }
        List<Span> spans = new ArrayList<>();
        for (Statement line : extended) {
            SPAN.matcher(line.text())
                    .results()
                    .forEach(span -> spans.add(new Span(Long.parseLong(span.group(1)), Long.parseLong(span.group(2)))));
        }
        if (spans.isEmpty()) {
            spans.add(new Span(Long.parseLong(marks.group(1)), Long.parseLong(marks.group(1))));
        }
        return new Selector(field(selectors.get(0), layout(selectors.get(0))), List.copyOf(spans));
    }

    private static boolean isSelector(Statement signal) {
        Matcher marks = MULTIPLEXING.matcher(signal.text());
        return marks.lookingAt() && marks.group(2) != null;
    }

    private static boolean isMultiplexed(Statement signal) {
        Matcher marks = MULTIPLEXING.matcher(signal.text());
        return marks.lookingAt() && marks.group(1) != null;
    }

    private Map<Long, String> labels(Statement signal) {
        Map<Long, String> labels = new HashMap<>();
        for (Statement table : index.annotations("VAL_", writtenId, signal.name())) {
            LABEL.matcher(index.valueTable(table))
                    .results()
                    .forEach(label -> labels.put(
                            Long.parseLong(label.group(1)), label.group(2).strip()));
        }
        return Map.copyOf(labels);
    }

    private InputException malformed(Statement statement, String example) {
        return new InputException(
                file,
                "line " + statement.line(),
                "cannot read " + Names.quote(statement.text()),
                "Write it like " + example);
    }

    private InputException error(Statement statement, String problem, String remedy) {
        return new InputException(file, "line " + statement.line(), statement.name() + " " + problem, remedy);
    }
}
