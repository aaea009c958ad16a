package io.posebound.odometry.can;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The lines that candump shows without {@code -L}. It rewrites them as log lines, and leaves their judgement to
 * {@link CandumpLine}.
 *
 * <pre>
 * (1277992785.002347)  can0  RX - -  1A0   [4]  07 69 07 5A   '.i.Z'
 * </pre>
 */
final class CandumpTable {
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]{0,16}+m");
    private static final Pattern LINE = Pattern.compile(
            "\\h*+\\(([^)]{1,40}+)\\)\\h*+(\\H{1,64}+)\\h++" // stamp, bus
                    + "(?:[RT]X\\h++[-B]\\h++[-E]\\h++)?(\\p{XDigit}{3,8}+)\\h++" // the flags of -x, id
                    + "(?:\\[(\\d\\d?+)]|\\{(\\p{XDigit})})(.{0,700}+)"); // length, or the raw length code of -8; data
    private static final Pattern DATE = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[ T](\\d\\d:\\d\\d:\\d\\d)([.,]\\d++)?");
    private static final Pattern AFTER_DATA = Pattern.compile("'|\\h`|ERRORFRAME");
    private static final Pattern BETWEEN_BYTES = Pattern.compile("\\h++|`");
    private static final Pattern BITS = Pattern.compile("[01]{8}");

    private CandumpTable() {}

    /** The same frame as {@code -L} writes it; the text itself if it is no such line. */
    static String asLogLine(String text) {
        Matcher line = LINE.matcher(
                text.indexOf(0x1b) < 0 ? text : COLOUR.matcher(text).replaceAll(""));
        if (!line.matches()) {
            return text;
        }
        String start = "(" + stamp(line.group(1)) + ") " + line.group(2) + " " + line.group(3);
        String rest = line.group(6).strip();
        if (rest.equals("remote request")) {
            return start + "#R";
        }
        String stated = line.group(4);
        int length = stated == null
                ? Math.min(CanFrame.MAX_CLASSIC_BYTES, Integer.parseInt(line.group(5), 16))
                : Integer.parseInt(stated);
        List<String> bytes = bytes(AFTER_DATA.split(" " + rest, -1)[0].strip());
        if (bytes.size() != length || bytes.stream().anyMatch(digits -> digits.length() != 2)) {
            return text;
        }
        // Only a CAN FD frame's length is written with two digits.
        return start + (stated != null && stated.length() == 2 ? "##0" : "#") + String.join("", bytes);
    }

    /** {@code -i} writes bits, and {@code -S} the bytes backwards with a mark between them. */
    private static List<String> bytes(String data) {
        List<String> bytes = BETWEEN_BYTES
                .splitAsStream(data)
                .filter(digits -> !digits.isEmpty())
                .map(digits -> BITS.matcher(digits).matches()
                        ? HexFormat.of().toHexDigits((byte) Integer.parseInt(digits, 2))
                        : digits)
                .collect(Collectors.toCollection(ArrayList::new));
        if (data.contains("`")) {
            Collections.reverse(bytes);
        }
        return bytes;
    }

    /** The date of {@code -tA} names no time zone, and is read as UTC. */
    private static String stamp(String written) {
        Matcher date = DATE.matcher(written);
        if (!date.matches()) {
            return written;
        }
        try {
            return LocalDateTime.parse(date.group(1) + "T" + date.group(2)).toEpochSecond(ZoneOffset.UTC)
                    + Objects.requireNonNullElse(date.group(3), "");
        } catch (DateTimeException e) {
            return written;
        }
    }
}
