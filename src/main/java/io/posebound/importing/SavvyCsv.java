package io.posebound.importing;

import io.posebound.odometry.can.CanFrame;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * SavvyCAN's and GVRET's CSV, also after a spreadsheet has saved it. Columns are found by their names.
 *
 * <pre>
 * Time Stamp,ID,Extended,Dir,Bus,LEN,D1,D2,D3,D4,D5,D6,D7,D8
 * 412301000,18FEF100,true,Rx,0,2,60,00,
 * </pre>
 */
final class SavvyCsv implements LineFormat {
    private static final String SEPARATORS = ",;\t|";
    private static final Pattern PADDING = Pattern.compile("^[\\h\"'=]++|(?<![\\h\"'])[\\h\"']++$");
    private static final Pattern MICROS = Pattern.compile("-?(?:\\d{1,15}+|[1-3]\\d{15})");
    private static final Pattern GROUPED =
            Pattern.compile("-?\\d{1,3}+(?:(?:[.,]\\d{3}){2,5}+|(?:[\\h']\\d{3}){1,5}+)");
    private static final Pattern EXPONENT = Pattern.compile("-?\\d[.,]\\d{1,16}+[eE]\\+?[01]?\\d");
    private static final Pattern QUOTED_GROUPS = Pattern.compile("\"-?\\d{1,3}+(?:,\\d{3}){2,5}+\"");
    private static final Pattern TRUE = Pattern.compile("(?i)true|1|yes|wahr|vrai");
    private static final Pattern FALSE = Pattern.compile("(?i)false|0|no|falsch|faux");

    /** The adapter counts microseconds in 32 bits, which last 72 minutes. */
    private static final long WRAP_NANOS = 1000L << 32;

    private static final long NEAR_WRAP_NANOS = TimeUnit.MINUTES.toNanos(1);

    /** The places of the columns; -1 for a bus that is not given. */
    private record Columns(String separator, int time, int id, int extended, int bus, int length, List<Integer> data) {}

    private @Nullable Columns columns;
    private boolean inSeconds;
    private long lastNanos;
    private long wrappedNanos;

    /** Whether a line near the start of a file shows it to be of this format. */
    static boolean announces(String line) {
        return columnsOf(line) != null;
    }

    /** Whatever stands above the header is a title. */
    @Override
    public boolean read(String line, Consumer<LoggedFrame> out) {
        LoggedFrame frame = columns == null ? null : frameOf(cells(line, columns.separator()), columns);
        if (frame != null) {
            out.accept(frame);
            return true;
        }
        Columns header = columnsOf(line);
        columns = header == null ? columns : header;
        return columns == null
                || header != null
                || line.startsWith("#")
                || cells(line, columns.separator()).stream().allMatch(String::isEmpty);
    }

    private static @Nullable Columns columnsOf(String line) {
        for (int i = 0; i < SEPARATORS.length(); i++) {
            String separator = SEPARATORS.substring(i, i + 1);
            List<String> names = cells(line, separator).stream()
                    .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[\\h_-]", ""))
                    .toList();
            if (names.containsAll(List.of("timestamp", "id", "extended", "len", "d1"))) {
                // The header names eight bytes even where CAN FD frames have more.
                List<Integer> data = new ArrayList<>();
                for (int n = 1; n <= 64; n++) {
                    int named = names.indexOf("d" + n);
                    data.add(named >= 0 ? named : data.get(n - 2) + 1);
                }
                return new Columns(
                        separator,
                        names.indexOf("timestamp"),
                        names.indexOf("id"),
                        names.indexOf("extended"),
                        names.indexOf("bus"),
                        names.indexOf("len"),
                        data);
            }
        }
        return null;
    }

    private @Nullable LoggedFrame frameOf(List<String> cells, Columns at) {
        long length = LoggedFrame.number(whole(cell(cells, at.length())), 10);
        long bus = at.bus() < 0 ? 0 : LoggedFrame.number(whole(cell(cells, at.bus())), 10);
        boolean extended = TRUE.matcher(cell(cells, at.extended())).matches();
        String stamp = cell(cells, at.time());
        String digits = digitsOf(stamp);
        boolean micros = MICROS.matcher(digits).matches() && !(inSeconds && digits.equals(whole(stamp)));
        if (length < 0
                || length > at.data().size()
                || bus < 0
                || !(extended || FALSE.matcher(cell(cells, at.extended())).matches())
                || !(micros || LoggedFrame.nanosOf(stamp) >= 0)) {
            return null;
        }
        CanFrame frame = LoggedFrame.frameOf(
                LoggedFrame.number(hex(cell(cells, at.id())), 16),
                extended,
                length > 8 ? CanFrame.Kind.FD : CanFrame.Kind.CLASSIC,
                at.data().subList(0, (int) length).stream()
                        .map(column -> hex(cell(cells, column)))
                        .toList(),
                16);
        inSeconds |= frame != null && !micros;
        return frame == null
                ? null
                : new LoggedFrame(
                        micros ? unwrapped(1000 * Long.parseLong(digits)) : LoggedFrame.nanosOf(stamp),
                        "can" + bus,
                        frame);
    }

    /** Undoes a spreadsheet's formats, unless they have rounded the stamp to more than a millisecond. */
    private static String digitsOf(String stamp) {
        if (EXPONENT.matcher(stamp).matches()) {
            BigDecimal micros = new BigDecimal(stamp.replace(',', '.'));
            return micros.scale() < -3 ? stamp : micros.toBigInteger().toString();
        }
        return GROUPED.matcher(stamp).matches() ? stamp.replaceAll("[^\\d-]", "") : whole(stamp);
    }

    private static String whole(String cell) {
        return cell.endsWith(".0") || cell.endsWith(",0") ? cell.substring(0, cell.length() - 2) : cell;
    }

    private long unwrapped(long nanos) {
        wrappedNanos += Math.abs(lastNanos - nanos - WRAP_NANOS) < NEAR_WRAP_NANOS ? WRAP_NANOS : 0;
        lastNanos = nanos;
        return nanos + wrappedNanos;
    }

    private static List<String> cells(String line, String separator) {
        return Arrays.stream(split(Normalizer.normalize(line, Normalizer.Form.NFKC), separator))
                .map(cell -> isBare(cell) ? cell : PADDING.matcher(cell).replaceAll(""))
                .toList();
    }

    private static String[] split(String line, String separator) {
        String plain = line.indexOf('"') < 0
                ? line
                : QUOTED_GROUPS
                        .matcher(line)
                        .replaceAll(number -> number.group().replace(',', ' '));
        return plain.split(separator.equals("|") ? "\\|" : separator, -1);
    }

    private static boolean isBare(String cell) {
        return cell.isEmpty()
                || (Character.isLetterOrDigit(cell.charAt(0))
                        && Character.isLetterOrDigit(cell.charAt(cell.length() - 1)));
    }

    private static String hex(String cell) {
        return cell.regionMatches(true, 0, "0x", 0, 2) ? cell.substring(2) : cell;
    }

    private static String cell(List<String> cells, int index) {
        return index < cells.size() ? cells.get(index) : "";
    }
}
