package io.posebound.importing;

import io.posebound.odometry.can.CanFrame;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Vector's ASC logs. Events other than frames are passed over.
 *
 * <pre>
 * date Tue Jan 21 03:59:42.000 pm 2025
 * base hex  timestamps absolute
 *    0.002000 1  18FEF100x  Rx  d 2 60 00
 *    0.003000 CANFD  1 Rx  1A0  Wheels  1 0 9 12 00 01 02 03 04 05 06 07 08 09 0A 0B  102000 130 303000
 * </pre>
 */
final class VectorAsc implements LineFormat {
    private static final Pattern SPACE = Pattern.compile("\\h++");
    private static final Pattern HEADER = Pattern.compile(
            "(?i)\\h*+(?:base\\h++(?:hex|dec)|begin\\h++triggerblock|date\\h.{0,40}\\d:\\d\\d:\\d\\d).*+");
    private static final Pattern WORDS = Pattern.compile("(?i)//.*+|date|base|internal|no|begin|end|start");
    private static final Pattern DATE =
            Pattern.compile("(?i)(\\H{3,9})\\h++(\\d\\d?+)\\h++(\\d\\d?+):(\\d\\d):(\\d\\d(?:[.,]\\d{1,9}+)?)"
                    + "\\h++(?:([ap])m\\h++)?(20\\d\\d)");

    /** In English and in German, as the tools write them. */
    private static final List<String> MONTHS = List.of(
            "jan", "feb", "m.{1,2}r|mrz", "apr", "ma[yi]", "jun", "jul", "aug", "sep", "o[ck]t", "nov", "de[cz]");

    private static final int FD_FLAG = 0x1000;
    private static final int REMOTE_FLAG = 0x10;
    private static final long LATEST_NANOS = Long.MAX_VALUE / 2;

    private int radix = 16;
    private boolean deltas;
    private long startNanos;
    private long reachedNanos;

    /** Whether a line near the start of a file shows it to be of this format. */
    static boolean announces(String line) {
        return HEADER.matcher(line).matches();
    }

    @Override
    public boolean read(String line, Consumer<LoggedFrame> out) {
        List<String> words =
                SPACE.splitAsStream(line).filter(word -> !word.isEmpty()).toList();
        long nanos = words.isEmpty() ? -1 : LoggedFrame.nanosOf(words.get(0));
        if (nanos < 0) {
            return words.isEmpty() || readHeader(line, words);
        }
        reachedNanos = Math.min(LATEST_NANOS, deltas ? reachedNanos + nanos : nanos);
        boolean flexible = is(words, 1, "CANFD");
        long channel = LoggedFrame.number(word(words, flexible ? 2 : 1), 10);
        if (channel < 0 || is(words, 3, "TxRq") || line.toLowerCase(Locale.ROOT).contains("errorframe")) {
            return words.size() > 1;
        }
        if (!is(words, 3, "Rx") && !is(words, 3, "Tx")) {
            return !flexible
                    && words.size() > 2
                    && LoggedFrame.number(words.get(2).replaceFirst("[xX]$", ""), radix) < 0;
        }
        CanFrame frame = flexible ? flexibleFrame(words) : classicFrame(words);
        if (frame != null) {
            out.accept(new LoggedFrame(startNanos + reachedNanos, "can" + channel, frame));
        }
        return frame != null;
    }

    private boolean readHeader(String line, List<String> words) {
        if (is(words, 0, "base")) {
            radix = is(words, 1, "dec") ? 10 : 16;
            deltas = is(words, 3, "relative");
        } else if (is(words, 0, "date")) {
            startNanos = dateNanos(line);
        }
        return WORDS.matcher(words.get(0)).matches();
    }

    /** 0 for a date that cannot be read: the data will then place the log. */
    private static long dateNanos(String line) {
        Matcher date = DATE.matcher(line);
        if (!date.find()) {
            return 0;
        }
        int month = IntStream.range(0, MONTHS.size())
                .filter(i -> date.group(1).matches("(?i)(?:" + MONTHS.get(i) + ").*"))
                .findFirst()
                .orElse(-1);
        int hour = Integer.parseInt(date.group(3));
        hour = date.group(6) == null ? hour : hour % 12 + (date.group(6).equalsIgnoreCase("p") ? 12 : 0);
        try {
            LocalDateTime minute = LocalDateTime.of(
                    Integer.parseInt(date.group(7)),
                    month + 1,
                    Integer.parseInt(date.group(2)),
                    hour,
                    Integer.parseInt(date.group(4)));
            return TimeUnit.SECONDS.toNanos(minute.toEpochSecond(ZoneOffset.UTC)) + LoggedFrame.nanosOf(date.group(5));
        } catch (DateTimeException e) {
            return 0;
        }
    }

    /** Where a database's name stands for the id, the id follows the data, in decimal. */
    private @Nullable CanFrame classicFrame(List<String> words) {
        boolean remote = is(words, 4, "r");
        long code = remote ? 0 : LoggedFrame.number(word(words, 5), radix);
        int end = 6 + (int) Math.min(8, code);
        if (!remote && (!is(words, 4, "d") || code < 0 || code > 15 || end > words.size())) {
            return null;
        }
        if (!remote && LoggedFrame.number(word(words, end), radix) >= 0) {
            return null;
        }
        int named = words.lastIndexOf("ID");
        boolean trailing = named > 4 && is(words, named + 1, "=");
        return frame(
                word(words, trailing ? named + 2 : 2),
                trailing ? 10 : radix,
                remote ? CanFrame.Kind.REMOTE : CanFrame.Kind.CLASSIC,
                remote ? List.of() : words.subList(6, end));
    }

    /** These lines hold classic frames too. The third number after the data tells. */
    private @Nullable CanFrame flexibleFrame(List<String> words) {
        int first = is(words, 5, "0") || is(words, 5, "1") ? 9 : 10;
        long length = LoggedFrame.number(word(words, first - 1), 10);
        if (length < 0 || first + length > words.size()) {
            return null;
        }
        int end = first + (int) length;
        long flags = LoggedFrame.number(word(words, end + 2), 16);
        CanFrame.Kind kind = flags < 0 || (flags & FD_FLAG) != 0 || length > 8
                ? CanFrame.Kind.FD
                : (flags & REMOTE_FLAG) != 0 && length == 0 ? CanFrame.Kind.REMOTE : CanFrame.Kind.CLASSIC;
        return frame(words.get(4), radix, kind, words.subList(first, end));
    }

    private @Nullable CanFrame frame(String id, int idRadix, CanFrame.Kind kind, List<String> bytes) {
        boolean extended = id.endsWith("x") || id.endsWith("X");
        long number = LoggedFrame.number(extended ? id.substring(0, id.length() - 1) : id, idRadix);
        return LoggedFrame.frameOf(number, extended, kind, bytes, radix);
    }

    private static boolean is(List<String> words, int index, String expected) {
        return word(words, index).equalsIgnoreCase(expected);
    }

    private static String word(List<String> words, int index) {
        return index < words.size() ? words.get(index) : "";
    }
}
