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
    private static final Pattern COMMENT = pattern("CM_\\h");
    private static final Pattern COMMENT_END = pattern("\"\\h*+;$");

    /** The values of the attribute VFrameFormat that mean CAN FD, with an 11-bit and a 29-bit id. */
    private static final List<String> FD_FORMATS = List.of("14", "15");

    private record Key(String keyword, long id, String signal) {}

    private final List<DbcMessage> messages = new ArrayList<>();
    private final Map<Key, List<Statement>> annotations = new HashMap<>();
    private final Map<Long, Boolean> fdById = new HashMap<>();
    private boolean fdByDefault;
    private int lineNumber;
    private int openCommentLine;

    DbcIndex(String text) {
        text.lines().map(line -> line.replace('\u00a0', ' ').strip()).forEachOrdered(this::add);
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
        } else if (matcher.usePattern(FRAME_FORMAT).lookingAt()) {
            fdById.put(Long.parseLong(matcher.group(1)), FD_FORMATS.contains(matcher.group(2)));
        } else if (matcher.usePattern(FD_BY_DEFAULT).lookingAt()) {
            fdByDefault = true;
        }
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
        return fdById.getOrDefault(id, fdByDefault);
    }

    /** The line of a comment that never ends, and so hides the rest of the file. */
    Optional<Integer> unclosedComment() {
        return openCommentLine > 0 ? Optional.of(openCommentLine) : Optional.empty();
    }
}
