package io.posebound.gnss.rinex;

import static io.posebound.gnss.rinex.RinexFile.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Checks an epoch's lines before Orekit reads them. RINEX has no checksum, and a number that is cut or has slid out of
 * its columns would still read as one.
 *
 * @param flag 0 for an epoch, 1 for one after a loss of power, more for an event
 * @param lines none for an event, or an epoch without a satellite of use
 */
record EpochText(int flag, List<String> lines) {
    private static final Pattern OLD_START = Pattern.compile("(?:(?: [ \\d]\\d){5}[ \\d]{3}\\.[\\d ]{7}| {26})  \\d");
    private static final Pattern OLD_HEAD = Pattern.compile("(.{28}(\\d)) *(\\d{1,3})");
    private static final Pattern HEAD = Pattern.compile("(>.{30}(\\d)) *(\\d{1,3})");
    private static final int OLD_LIST = 32;
    private static final int OLD_LIST_END = 68;
    private static final int OLD_VALUES_A_LINE = 5;
    private static final int WIDTH = 16;
    private static final int POINT = 10;

    static boolean starts(String line, ObservationHeader header) {
        return header.isOld() ? OLD_START.matcher(line).lookingAt() : line.startsWith(">");
    }

    /**
     * Null if they are damaged. The receiver's clock offset is taken out of the first line: Orekit would move the time
     * by it, and leave the ranges as they are.
     */
    static @Nullable EpochText of(List<String> lines, ObservationHeader header) {
        String first = lines.get(0);
        Matcher head = (header.isOld() ? OLD_HEAD : HEAD)
                .matcher(first)
                .region(0, Math.min(first.length(), header.isOld() ? OLD_LIST : 35));
        if (!starts(first, header) || !head.matches()) {
            return null;
        }
        int flag = Integer.parseInt(head.group(2));
        int count = Integer.parseInt(head.group(3));
        List<String> checked = flag > 1 || count == 0
                ? List.of()
                : header.isOld() ? old(lines, count, header) : modern(head.group(1), lines, count, header);
        return checked == null ? null : new EpochText(flag, checked);
    }

    private static @Nullable List<String> modern(
            String start, List<String> lines, int count, ObservationHeader header) {
        List<String> rows =
                lines.stream().skip(1).filter(line -> !line.isEmpty()).toList();
        List<String> used = new ArrayList<>();
        for (String row : rows) {
            if (OrekitReaders.constellation(row.charAt(0)) != null) {
                if (row.length() < 3 || !hasValues(row, 3, header.typeCount(row.charAt(0)))) {
                    return null;
                }
                used.add(row);
            }
        }
        if (!used.isEmpty()) {
            used.add(0, start + String.format(Locale.ROOT, "%3d", used.size()));
        }
        return rows.size() == count ? used : null;
    }

    private static @Nullable List<String> old(List<String> lines, int count, ObservationHeader header) {
        int listLines = (count + 11) / 12;
        int types = header.typeCount('G');
        int linesEach = (types + OLD_VALUES_A_LINE - 1) / OLD_VALUES_A_LINE;
        int length = listLines + count * linesEach;
        if (lines.size() < length || lines.stream().skip(length).anyMatch(line -> !line.isEmpty())) {
            return null;
        }
        List<String> checked = new ArrayList<>(lines.subList(0, length));
        for (int row = 0; row < length; row++) {
            String line = lines.get(row);
            if (row < listLines) {
                StringBuilder list = new StringBuilder(line.substring(0, Math.min(line.length(), OLD_LIST_END)));
                for (int at = OLD_LIST; at < list.length(); at += 3) {
                    list.setCharAt(at, list.charAt(at) == ' ' ? header.usualSystem() : list.charAt(at));
                }
                checked.set(row, list.toString());
            } else if (!hasValues(line, 0, Math.min(OLD_VALUES_A_LINE, types - (row - listLines) % linesEach * 5))) {
                return null;
            }
        }
        return checked;
    }

    /** Each value is blank, zero, or has three decimals in its place. Two flags follow it. */
    private static boolean hasValues(String line, int from, int most) {
        for (int at = from; at < line.length(); at += WIDTH) {
            boolean placed = at + POINT + 3 < line.length()
                    && line.charAt(at + POINT) == '.'
                    && Character.isDigit(line.charAt(at + POINT + 3));
            if (!placed && !field(line, at, POINT + 4).chars().allMatch(next -> next == '0' || next == '.')) {
                return false;
            }
        }
        return line.length() <= from + most * WIDTH;
    }
}
