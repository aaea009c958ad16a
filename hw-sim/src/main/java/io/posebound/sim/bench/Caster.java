package io.posebound.sim.bench;

import io.posebound.gnss.sbf.SbfDecoder;
import io.posebound.input.InputException;
import io.posebound.input.TextFile;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenario.Protocol;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An NTRIP caster with one mount point and one account, or a server of the bare stream. */
final class Caster implements Device {
    static final String MOUNT = "BASE";
    static final String USER = "bench";
    static final String PASSWORD = "not-a-secret";

    private static final String LOGIN = "Authorization: Basic "
            + Base64.getEncoder().encodeToString((USER + ":" + PASSWORD).getBytes(StandardCharsets.US_ASCII));
    private static final String VERSION_2 = "Ntrip-Version: Ntrip/2.0";
    private static final int MAX_REQUEST_LINES = 100;

    /** In a DiffCorrIn block. */
    private static final int FRAME_AT = 16;

    /** A frame's preamble, length and CRC. */
    private static final int FRAME_OVERHEAD = 6;

    private enum State {
        ASKING,
        STREAMING,
        REFUSED
    }

    private final Scenario.Caster settings;
    private final List<String> request = new ArrayList<>();
    private State state = State.ASKING;
    private boolean chunked;
    private boolean located;

    Caster(Scenario.Caster settings) {
        this.settings = settings;
    }

    /** Refuses a receiver's log that would leave a caster with nothing to serve. */
    static void requireCorrections(Path sbf) throws IOException {
        Set<Integer> numbers = new HashSet<>();
        SbfDecoder decoder = new SbfDecoder(block -> numbers.add(block.number()), message -> {});
        try (InputStream in = TextFile.openBytes(sbf, Long.MAX_VALUE)) {
            while (!numbers.contains(Blocks.DIFF_CORR_IN)) {
                byte[] bytes = in.readNBytes(4096);
                if (bytes.length == 0) {
                    throw new InputException(
                            sbf,
                            "",
                            "there are no corrections (DiffCorrIn) for a caster to serve",
                            "Play without one, or generate the drive with a [base]");
                }
                decoder.feed(bytes, 0, bytes.length);
            }
        }
    }

    @Override
    public byte[] connected() {
        request.clear();
        state = settings.protocol() == Protocol.TCP ? State.STREAMING : State.ASKING;
        chunked = false;
        located = false;
        return new byte[0];
    }

    @Override
    public byte[] answer(String line) {
        located |= line.matches("(Ntrip-GGA: )?\\$G[PN]GGA,[^,]*,[\\d.]+,[NS],[\\d.]+,[EW],[1-9].*");
        if (state != State.ASKING) {
            return new byte[0];
        }
        request.add(line);
        return line.isEmpty() || request.size() == MAX_REQUEST_LINES ? ascii(respond()) : new byte[0];
    }

    @Override
    public boolean isDone() {
        return state == State.REFUSED;
    }

    @Override
    public void powerOff() {
        // Only the link is lost.
    }

    /** What the client gets of the frame in a DiffCorrIn block. */
    byte[] serve(byte[] block) {
        if (state != State.STREAMING || (settings.needsGga() && !located) || block.length < FRAME_AT + 3) {
            return new byte[0];
        }
        int stated = FRAME_OVERHEAD + ((block[FRAME_AT + 1] & 3) << 8 | (block[FRAME_AT + 2] & 0xFF));
        int length = Math.min(stated, block.length - FRAME_AT);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(ascii(chunked ? Integer.toHexString(length) + "\r\n" : ""));
        out.write(block, FRAME_AT, length);
        out.writeBytes(ascii(chunked ? "\r\n" : ""));
        return out.toByteArray();
    }

    /** A caster of version 2 answers a client of version 1 in that version. */
    private String respond() {
        boolean version2 =
                settings.protocol() == Protocol.NTRIP2 && request.stream().anyMatch(VERSION_2::equalsIgnoreCase);
        state = State.REFUSED;
        if (!request.get(0).startsWith("GET /" + MOUNT + " HTTP/1.")) {
            return version2
                    ? "HTTP/1.1 404 Not Found\r\n\r\n"
                    : "SOURCETABLE 200 OK\r\n\r\nSTR;" + MOUNT + ";hw-sim;RTCM 3\r\nENDSOURCETABLE\r\n";
        }
        if (!request.contains(LOGIN)) {
            return (version2 ? "HTTP/1.1" : "HTTP/1.0") + " 401 Unauthorized\r\n\r\n";
        }
        state = State.STREAMING;
        chunked = version2;
        return version2
                ? String.join(
                        "\r\n",
                        "HTTP/1.1 200 OK",
                        VERSION_2,
                        "Content-Type: gnss/data",
                        "Transfer-Encoding: chunked",
                        "\r\n")
                : "ICY 200 OK\r\n";
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
