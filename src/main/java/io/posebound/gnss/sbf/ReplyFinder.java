package io.posebound.gnss.sbf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds a receiver's replies and prompts in its stream.
 *
 * <pre>
 * $R: setDataInOut,USB1,,+SBF         or "$R;" for a listing, "$R!" for a login, "$R?" for a refusal
 *   DataInOut, USB1, auto, SBF+NMEA
 * USB1&gt;
 * </pre>
 *
 * <p>Only printable text counts, and a prompt only where it starts a line, the stream or what follows a block. The
 * finder hears the blocks' own bytes too, so a reply is held until it is clear that no block encloses it.
 */
final class ReplyFinder {
    private static final int LONGEST_LINE = 512;
    private static final int LONGEST_PROMPT = 5;
    private static final int MOST_HELD = 64;

    /** Long enough that binary data do not look like one by chance. */
    private static final int SHORTEST_REPLY = 12;

    private final StringBuilder line = new StringBuilder();
    private final List<ReceiverReply> held = new ArrayList<>();
    private Consumer<ReceiverReply> sink = reply -> {};
    private boolean atLineStart = true;
    private boolean inReply;
    private int blankBytes;
    private long replyBytes;
    private long replyBytesAtLastBlock;

    void sendTo(Consumer<ReceiverReply> replies) {
        sink = replies;
    }

    /** The bytes of all whole lines of replies, and of prompts. */
    long replyBytes() {
        return replyBytes;
    }

    void accept(byte next) {
        if (next == '\r' || next == '\n') {
            endLine();
        } else if (next < ' ' && next != '\t') {
            restart(false);
        } else {
            if (next == '$') {
                line.setLength(0);
            }
            if (line.length() == LONGEST_LINE) {
                restart(false);
            }
            line.append((char) next);
            if (next == '>' && atLineStart && line.length() <= LONGEST_PROMPT) {
                prompt(line.substring(0, line.length() - 1));
            }
        }
    }

    /** Only the bytes between this block and the one before can have been replies. */
    void blockEnded(long bytesBefore) {
        replyBytes = Math.min(replyBytes, replyBytesAtLastBlock + bytesBefore);
        replyBytesAtLastBlock = replyBytes;
        if (bytesBefore == 0) {
            held.clear();
        }
        restart(true);
    }

    /** Passes on what is held, when no block is open. */
    void release() {
        while (!held.isEmpty()) {
            sink.accept(held.remove(0));
        }
    }

    private void hold(ReceiverReply reply) {
        if (held.size() < MOST_HELD) {
            held.add(reply);
        }
    }

    void restart(boolean lineStarts) {
        line.setLength(0);
        atLineStart = lineStarts;
        inReply = false;
        blankBytes = 0;
    }

    private void endLine() {
        if (line.length() >= SHORTEST_REPLY
                && line.indexOf("$R") == 0
                && ":;!?".indexOf(line.charAt(2)) >= 0
                && line.charAt(3) == ' ') {
            inReply = true;
            ReceiverReply.Kind kind = line.charAt(2) == '?' ? ReceiverReply.Kind.REFUSED : ReceiverReply.Kind.ACCEPTED;
            hold(new ReceiverReply(kind, line.substring(3).strip()));
        } else if (line.indexOf("$") == 0 && line.indexOf("$-") != 0) {
            // Another protocol, such as NMEA. "$--" starts a part of a listing.
            inReply = false;
        }
        if (inReply) {
            replyBytes += blankBytes + line.length() + 1;
            blankBytes = 0;
        } else {
            blankBytes = line.isEmpty() && atLineStart ? Math.min(blankBytes + 1, 4) : 0;
        }
        line.setLength(0);
        atLineStart = true;
    }

    private void prompt(String name) {
        if (ReceiverSetup.isConnection(name)) {
            replyBytes += blankBytes + line.length();
            restart(true);
            hold(new ReceiverReply(ReceiverReply.Kind.PROMPT, name));
        }
    }
}
