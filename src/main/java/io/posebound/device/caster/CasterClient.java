package io.posebound.device.caster;

import io.posebound.geo.Geodetic;
import io.posebound.gnss.rtcm.FrameFinder;
import io.posebound.host.Clock;
import io.posebound.host.Crew;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a stream of corrections coming, for ever. A step can wait for a name server or a dead route, so it needs an
 * unwatched thread of its own; nothing else waits for it.
 */
public final class CasterClient implements Crew.Step {
    static final double FIRST_PAUSE_S = 1;
    static final double LONGEST_PAUSE_S = 10;
    static final double LONGEST_PAUSE_AFTER_REFUSAL_S = 60;
    static final double SILENCE_S = 15;
    static final double GGA_EVERY_S = 10;

    private static final double IDLE_S = 0.25;
    private static final int BUFFER_BYTES = 4096;

    /** Called on the client's thread. */
    public interface Listener {
        /** A new stream starts, which need not continue the last. */
        void connected();

        /** The next bytes of RTCM, without NTRIP's wrapping. The listener may keep the array. */
        void received(byte[] bytes, int length);
    }

    private final CasterAddress address;
    private final @Nullable Credentials credentials;
    private final Supplier<@Nullable Geodetic> position;
    private final Listener listener;
    private final Clock clock;
    private final Supplier<SSLSocketFactory> tls;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private @Nullable Connection connection;
    private boolean version2 = true;
    private double pauseS;
    private double nextTryS = Double.NEGATIVE_INFINITY;
    private volatile @Nullable String problem;

    /** @param position where the vehicle is, for an NTRIP caster; while it gives null, none is sent */
    public CasterClient(
            CasterAddress address,
            @Nullable Credentials credentials,
            Supplier<@Nullable Geodetic> position,
            Listener listener,
            Clock clock) {
        this(address, credentials, position, listener, clock, () -> (SSLSocketFactory) SSLSocketFactory.getDefault());
    }

    CasterClient(
            CasterAddress address,
            @Nullable Credentials credentials,
            Supplier<@Nullable Geodetic> position,
            Listener listener,
            Clock clock,
            Supplier<SSLSocketFactory> tls) {
        this.address = address;
        this.credentials = credentials;
        this.position = position;
        this.listener = listener;
        this.clock = clock;
        this.tls = tls;
    }

    /** Why the last connection failed, until another brings a frame; else null. Any thread may ask. */
    public @Nullable String problem() {
        return problem;
    }

    @Override
    public void run() {
        try {
            if (connection != null) {
                connection.read();
            } else if (clock.nowS() < nextTryS) {
                clock.park(Math.min(IDLE_S, nextTryS - clock.nowS()));
            } else {
                connection = new Connection(Dialler.dial(address, tls));
                connection.ask();
            }
        } catch (IOException e) {
            giveUp(e);
        }
    }

    @Override
    public void finish() {
        Connection open = connection;
        connection = null;
        try {
            if (open != null) {
                open.socket.close();
            }
        } catch (IOException e) {
            problem = address + " " + Dialler.explain(e);
        }
    }

    private void giveUp(IOException failure) {
        if (connection != null) {
            // A caster that made no sense of one version is asked in the other.
            version2 ^= !connection.response.isUnderstood();
            // One that serves a moment and hangs up, as when an account is used twice, does not reset the pause.
            pauseS = connection.frameS - connection.openedS >= LONGEST_PAUSE_S ? 0 : pauseS;
        }
        finish();
        boolean refused = failure instanceof CasterException stated && stated.isRefusal();
        double longestS = refused ? LONGEST_PAUSE_AFTER_REFUSAL_S : LONGEST_PAUSE_S;
        pauseS = Math.min(Math.max(FIRST_PAUSE_S, 2 * pauseS), longestS);
        nextTryS = clock.nowS() + pauseS;
        problem = address + " " + Dialler.explain(failure);
    }

    private final class Connection {
        private final Socket socket;
        private final boolean bare = address.scheme() == CasterAddress.Scheme.TCP;
        private final NtripResponse response = new NtripResponse(bare);
        private final FrameFinder frames = new FrameFinder(frame -> sawFrame());
        private final double openedS = clock.nowS();
        private double frameS = openedS;
        private double ggaS = Double.NEGATIVE_INFINITY;
        private boolean announced;
        private long bytesSinceFrame;

        Connection(Socket socket) {
            this.socket = socket;
        }

        /** Nothing is ever written to a bare stream: it may be a receiver's command port. */
        void ask() throws IOException {
            if (!bare) {
                send(NtripRequest.of(address, credentials, version2, gga()));
            }
        }

        void read() throws IOException {
            ByteArrayOutputStream stream = new ByteArrayOutputStream();
            try {
                int length = socket.getInputStream().read(buffer);
                if (length < 0) {
                    throw new CasterException("closed the connection", false);
                }
                response.accept(buffer, length, stream);
            } catch (SocketTimeoutException e) {
                // Silence is judged by the frames, below.
            } finally {
                pass(stream.toByteArray());
            }
            double nowS = clock.nowS();
            if (nowS - frameS > SILENCE_S) {
                throw new CasterException(silence(), false);
            }
            String gga = !bare && response.isGranted() && nowS - ggaS >= GGA_EVERY_S ? gga() : null;
            if (gga != null) {
                ggaS = nowS;
                send(gga);
            }
        }

        private void pass(byte[] bytes) {
            if (bytes.length > 0) {
                bytesSinceFrame += bytes.length;
                frames.feed(bytes, 0, bytes.length);
                if (!announced) {
                    announced = true;
                    listener.connected();
                }
                listener.received(bytes, bytes.length);
            }
        }

        private void sawFrame() {
            frameS = clock.nowS();
            bytesSinceFrame = 0;
            problem = null;
        }

        private String silence() {
            if (!response.isGranted()) {
                return "does not answer; check the port, and whether it is ntrips or tcp";
            } else if (bytesSinceFrame > BUFFER_BYTES / 8) {
                return "sends something other than RTCM 3; choose a stream in that format";
            }
            return bare || Double.isFinite(ggaS) ? "sends nothing" : "sends nothing, and may be waiting for a position";
        }

        private @Nullable String gga() {
            Geodetic place = position.get();
            return place == null ? null : NtripRequest.gga(place, clock.unixNanos());
        }

        private void send(String text) throws IOException {
            socket.getOutputStream().write(text.getBytes(StandardCharsets.US_ASCII));
        }
    }
}
