package io.posebound.device.caster;

import java.io.ByteArrayOutputStream;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes a caster's answer as it comes, and leaves the stream in it. Version 1 says {@code ICY 200 OK} and starts;
 * version 2 is HTTP, often in chunks. The JDK's HTTP client can neither read the first nor send positions after its
 * request.
 */
final class NtripResponse {
    static final int LONGEST_LINE = 8192;

    private static final Pattern STATUS = Pattern.compile("http/\\d\\.\\d +(\\d{3})\\b");
    private static final Pattern CHUNK_SIZE = Pattern.compile("([0-9a-f]{1,8})\\s*(;.*)?");
    private static final String UNKNOWN_MOUNT = "has no such mount point, or its base is off line; check the name";
    private static final String BAD_LOGIN = "refuses the user or password; check them, and the account's mount points";
    private static final String NOT_NTRIP = "does not answer in NTRIP; check the port, and whether it is ntrips or tcp";

    private enum State {
        STATUS,
        HEADERS,
        CHUNK_SIZE,
        DATA
    }

    private final StringBuilder line = new StringBuilder();
    private State state;
    private boolean chunked;
    private long chunkLeft;
    private boolean understood;

    /** @param bare whether the stream starts at once, as over plain TCP */
    NtripResponse(boolean bare) {
        state = bare ? State.DATA : State.STATUS;
    }

    /** Whether the caster has granted the stream. */
    boolean isGranted() {
        return state == State.DATA || state == State.CHUNK_SIZE;
    }

    /** Whether the caster made sense of the request, whatever it decided. */
    boolean isUnderstood() {
        return understood;
    }

    /** Adds the stream's share of these bytes to {@code stream}. */
    void accept(byte[] bytes, int length, ByteArrayOutputStream stream) throws CasterException {
        for (int at = 0; at < length; at++) {
            if (state == State.DATA) {
                stream.write(bytes[at]);
                state = chunked && --chunkLeft == 0 ? State.CHUNK_SIZE : State.DATA;
            } else if (bytes[at] == '\n') {
                endLine(line.toString().strip().toLowerCase(Locale.ROOT));
                line.setLength(0);
            } else if (line.length() < LONGEST_LINE) {
                line.append((char) (bytes[at] & 0xFF));
            } else {
                throw new CasterException(NOT_NTRIP, false);
            }
        }
    }

    private void endLine(String text) throws CasterException {
        if (state == State.HEADERS) {
            header(text);
        } else if (!text.isEmpty() && state == State.STATUS) {
            status(text);
        } else if (!text.isEmpty()) {
            Matcher size = CHUNK_SIZE.matcher(text);
            chunkLeft = size.matches() ? Long.parseLong(size.group(1), 16) : -1;
            if (chunkLeft <= 0) {
                throw new CasterException(chunkLeft == 0 ? "ended the stream" : "sent a damaged chunk", false);
            }
            state = State.DATA;
        }
    }

    private void status(String text) throws CasterException {
        Matcher status = STATUS.matcher(text);
        int code = status.lookingAt() ? Integer.parseInt(status.group(1)) : 0;
        understood = true;
        if (text.startsWith("icy 200")) {
            state = State.DATA;
        } else if (code == 200) {
            state = State.HEADERS;
        } else if (code == 404 || text.startsWith("sourcetable")) {
            throw new CasterException(UNKNOWN_MOUNT, true);
        } else if (code == 401 || code == 403 || text.contains("bad password")) {
            throw new CasterException(BAD_LOGIN, true);
        } else if (code / 100 == 3) {
            throw new CasterException("redirects elsewhere (status " + code + "); configure that address", true);
        } else {
            understood = code != 0 && code != 400 && code != 501 && code != 505;
            throw new CasterException(code == 0 ? NOT_NTRIP : "answers with status " + code, understood);
        }
    }

    private void header(String text) throws CasterException {
        if (text.isEmpty()) {
            state = chunked ? State.CHUNK_SIZE : State.DATA;
        } else if (text.startsWith("transfer-encoding:")) {
            chunked = text.contains("chunked");
        } else if (text.startsWith("content-type:") && text.contains("sourcetable")) {
            throw new CasterException(UNKNOWN_MOUNT, true);
        } else if (text.startsWith("content-type:") && text.contains("html")) {
            throw new CasterException("answers with a web page; check the port and the mount point", true);
        }
    }
}
