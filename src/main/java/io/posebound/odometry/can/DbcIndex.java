package io.posebound.odometry.can;

import io.posebound.odometry.can.DbcMessage.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sorts the statements of a DBC file by message and signal. It judges none of them, and so never fails. */
final class DbcIndex {
    private static final Pattern MESSAGE = pattern("BO_(?:\\h++|$)(?:[^\\h:]++\\h++(?=[^\\h:]))?([^\\h:]*+)");
    private static final Pattern SIGNAL = pattern("SG_\\h++([^\\h:]++)");
    private static final Pattern ANNOTATION =
            pattern("(VAL_|SIG_VALTYPE_|SG_MUL_VAL_)\\h++(\\d{1,10}+)\\h++([^\\h:]++)[\\h:]*+");
    private static final Pattern FRAME_FORMAT =
            pattern("BA_\\h++\"VFrameFormat\"\\h++BO_\\h++(\\d{1,10}+)\\h++(\\d++)");
    private static final Pattern FD_BY_DEFAULT = pattern("BA_DEF_DEF_\\h++\"VFrameFormat\"\\h++\"\\w*CAN_FD\"");
    private static final Pattern J1939_BY_DEFAULT = pattern("BA_DEF_DEF_\\h++\"VFrameFormat\"\\h++\"J1939");
    private static final Pattern J1939_PROTOCOL =
            pattern("BA_(?:DEF_DEF_)?\\h++\"ProtocolType\"\\h++\"(?:J1939|ISO ?11783|NMEA ?2000)");
    private static final Pattern FRAME_FORMATS = pattern("BA_DEF_\\h++BO_\\h++\"VFrameFormat\"\\h++ENUM");
    private static final Pattern LONG_NAME = pattern("BA_\\h++\"System(?:Signal|Message)LongSymbol\""
            + "\\h++(?:SG_|BO_)\\h++(\\d{1,10}+)\\h++([^\\h\"]*+)\\h*+\"([^\"]++)\"");
    private static final Pattern VALUE_TABLE = pattern("VAL_TABLE_\\h++(\\w++)");
    private static final Pattern MESSAGE_ID = pattern("BO_\\h++(\\d{1,10}+)");
    private static final Pattern COMMENT = pattern("CM_\\h");
    private static final Pattern COMMENT_END = pattern("\"\\h*+;$");

    /** The values of the attribute VFrameFormat that mean CAN FD, with an 11-bit and a 29-bit id. */
    private static final List<String> FD_FORMATS = List.of("14", "15");

    /** The value of that attribute that means J1939, unless the file lists its own. */
    private static final String USUAL_J1939_FORMAT = "3";

    private record Key(String keyword, long id, String signal) {}

    private final List<DbcMessage> messages = new ArrayList<>();
    private final Map<Key, List<Statement>> annotations = new HashMap<>();
    private final Map<Long, String> formatById = new HashMap<>();
    private final Map<Key, String> longNames = new HashMap<>();
    private final Map<String, String> valueTables = new HashMap<>();
    private final Map<Long, Integer> idsByGroup = new HashMap<>();
    private String j1939Format = USUAL_J1939_FORMAT;
    private boolean j1939ByDefault;
    private boolean fdByDefault;
    private int lineNumber;
    private int openCommentLine;

    DbcIndex(String text) {
        text.lines().map(line -> line.replace('\u00a0', ' ').strip()).forEachOrdered(this::add);
        messages.stream()
                .mapToLong(DbcIndex::id)
                .filter(id -> id > CanFrame.MAX_EXTENDED_ID)
                .distinct()
                .forEach(id -> idsByGroup.merge(J1939.group(id), 1, Integer::sum));
    }

    static Pattern pattern(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }

    private void add(String line) {
        lineNumber++;
        if (openCommentLine > 0 || COMMENT.matcher(line).lookingAt()) {
            followComment(line);
            return;
        }
        Matcher matcher = SIGNAL.matcher(line);
        if (matcher.lookingAt() && !messages.isEmpty()) {
            messages.get(messages.size() - 1).signals().add(new Statement(lineNumber, matcher.group(1), line));
        } else if (matcher.usePattern(MESSAGE).lookingAt()) {
            messages.add(new DbcMessage(new Statement(lineNumber, matcher.group(1), line), new ArrayList<>()));
        } else if (matcher.usePattern(ANNOTATION).lookingAt()) {
            annotations
                    .computeIfAbsent(
                            key(matcher.group(1), Long.parseLong(matcher.group(2)), matcher.group(3)),
                            key -> new ArrayList<>())
                    .add(new Statement(lineNumber, matcher.group(3), line.substring(matcher.end())));
        } else if (matcher.usePattern(VALUE_TABLE).lookingAt()) {
            valueTables.put(matcher.group(1), line.substring(matcher.end()));
        } else {
            addAttribute(matcher, line);
        }
    }

    private void addAttribute(Matcher matcher, String line) {
        if (matcher.usePattern(FRAME_FORMAT).lookingAt()) {
            formatById.put(Long.parseLong(matcher.group(1)), matcher.group(2));
        } else if (matcher.usePattern(LONG_NAME).lookingAt()) {
            longNames.put(key("", Long.parseLong(matcher.group(1)), matcher.group(2)), matcher.group(3));
        } else if (matcher.usePattern(FRAME_FORMATS).lookingAt()) {
            int at = line.indexOf("\"J1939");
            j1939Format = at < 0
                    ? ""
                    : "" + line.chars().limit(at).filter(c -> c == ',').count();
        }
        fdByDefault |= matcher.usePattern(FD_BY_DEFAULT).lookingAt();
        j1939ByDefault |= matcher.usePattern(J1939_BY_DEFAULT).lookingAt()
                || matcher.usePattern(J1939_PROTOCOL).lookingAt();
    }

    /** Comments run over lines and may quote definitions. Real ones have stray quotes, or lack their semicolon. */
    private void followComment(String line) {
        boolean oddQuotes =
                line.replace("\\\"", "").chars().filter(c -> c == '"').count() % 2 == 1;
        if (COMMENT_END.matcher(line).find()) {
            openCommentLine = 0;
        } else if (oddQuotes) {
            openCommentLine = openCommentLine > 0 ? 0 : lineNumber;
        }
    }

    private static Key key(String keyword, long id, String signal) {
        return new Key(keyword.toUpperCase(Locale.ROOT), id, signal);
    }

    List<DbcMessage> messages() {
        return messages;
    }

    /** The statements of one kind about a signal, each from after the signal's name. */
    List<Statement> annotations(String keyword, long id, String signal) {
        return annotations.getOrDefault(key(keyword, id, signal), List.of());
    }

    boolean isFd(long id) {
        return formatById.containsKey(id) ? FD_FORMATS.contains(formatById.get(id)) : fdByDefault;
    }

    /** Whether a message with a 29-bit id is a J1939 parameter group. */
    boolean isJ1939(long id) {
        return j1939ByDefault || j1939Format.equals(formatById.get(id)) || J1939.hasPlaceholder(id);
    }

    boolean isOnlyOneOfItsGroup(long id) {
        return idsByGroup.getOrDefault(J1939.group(id), 1) == 1;
    }

    /** The id as it is written; -1 if it cannot be read. */
    static long id(DbcMessage message) {
        Matcher id = MESSAGE_ID.matcher(message.header().text());
        return id.lookingAt() ? Long.parseLong(id.group(1)) : -1;
    }

    /** The full name of a message. One of over 32 characters is cut in its statement, and kept in an attribute. */
    String name(DbcMessage message) {
        return longName(message, "", message.header().name());
    }

    /** The full name of a signal, likewise. */
    String name(DbcMessage message, Statement signal) {
        return longName(message, signal.name(), signal.name());
    }

    private String longName(DbcMessage message, String signal, String otherwise) {
        return longNames.isEmpty() ? otherwise : longNames.getOrDefault(key("", id(message), signal), otherwise);
    }

    /** The values and names of a VAL_ statement, which may only give the name of a table of them. */
    String valueTable(Statement values) {
        return valueTables.getOrDefault(values.text().replace(";", "").strip(), values.text());
    }

    /** The line of a comment that never ends, and so hides the rest of the file. */
    Optional<Integer> unclosedComment() {
        return openCommentLine > 0 ? Optional.of(openCommentLine) : Optional.empty();
    }
}
