package io.posebound.odometry.can;

import io.posebound.odometry.can.SlcanSettings.Dialect;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * Says what to write to an adapter, and when, so that it delivers frames without disturbing the bus.
 *
 * <pre>
 * close   C
 * set up  Sn Z1 L       a LAWICEL adapter answers, and now listens; a CANable ignores Z1 and L
 * open    Sn L M1 O     only if there was neither an answer nor a frame, or the dialect is known to be CANable
 * </pre>
 *
 * The second {@code L} is a guard: a LAWICEL adapter that missed the set-up is open and silent before {@code O} reaches
 * it, and refuses that. No step waits for an answer. Frames are the proof of success, and whenever they stay away the
 * sequence starts again. No command that sends a frame is ever written.
 *
 * <p>It belongs to the thread that feeds the decoder.
 */
public final class SlcanCommands {
    private static final long DRAIN_NANOS = 90_000_000;
    private static final long ANSWER_NANOS = 290_000_000;
    private static final long RETRY_NANOS = 3_000_000_000L;
    private static final byte[] NOTHING = {};

    private enum Step {
        CLOSE,
        SET_UP,
        OPEN,
        WATCH
    }

    private final SlcanSettings settings;
    private final SlcanDecoder decoder;
    private Step step = Step.CLOSE;
    private long sinceNanos;
    private long frames;
    private long accepted;
    private long refused;
    private long framesWhenStampsWereAsked = -1;
    private boolean openingRefused;

    public SlcanCommands(SlcanSettings settings, SlcanDecoder decoder) {
        this.settings = settings;
        this.decoder = decoder;
    }

    /** What to write before the port is closed. The first carriage return ends any half-written command. */
    public static byte[] close() {
        return ascii("\rC\r");
    }

    /** Starts again, because the port has been opened anew. */
    public void restart() {
        decoder.discardLine();
        step = Step.CLOSE;
    }

    /** What to write now; mostly nothing. Call it before each read, and at least every few tenths of a second. */
    public byte[] due(long nowNanos) {
        if (step == Step.WATCH && decoder.frames() != frames) {
            openingRefused = false;
            return enter(Step.WATCH, nowNanos, NOTHING);
        }
        long waitedNanos = nowNanos - sinceNanos;
        return switch (step) {
            case CLOSE -> enter(Step.SET_UP, nowNanos, close());
            case SET_UP -> waitedNanos < DRAIN_NANOS ? NOTHING : enter(Step.OPEN, nowNanos, ascii(setUp()));
            case OPEN -> waitedNanos < ANSWER_NANOS ? NOTHING : enter(Step.WATCH, nowNanos, ascii(open()));
            case WATCH -> waitedNanos < RETRY_NANOS ? NOTHING : enter(Step.SET_UP, nowNanos, close());
        };
    }

    /** What the adapter's answers add to a report that no frames arrive. */
    public Optional<String> problem() {
        return openingRefused
                ? Optional.of("the adapter refuses a command to open it; if it runs a CANable firmware, set [can]"
                        + " dialect = \"canable\"")
                : Optional.empty();
    }

    private byte[] enter(Step next, long nowNanos, byte[] commands) {
        step = next;
        sinceNanos = nowNanos;
        frames = decoder.frames();
        accepted = decoder.accepted();
        refused = decoder.refused();
        return commands;
    }

    private String setUp() {
        if (settings.dialect() == Dialect.CANABLE) {
            return "";
        }
        // Some adapters store Z1 in a memory that wears, so it is not repeated while the bus sleeps.
        String stamps = framesWhenStampsWereAsked == decoder.frames() ? "" : "Z1\r";
        framesWhenStampsWereAsked = decoder.frames();
        return settings.bitrateCommand() + stamps + (settings.listenOnly() ? "L\r" : "");
    }

    private String open() {
        boolean answered = decoder.accepted() != accepted || decoder.refused() != refused;
        boolean delivering = decoder.frames() != frames;
        boolean lawicel =
                switch (settings.dialect()) {
                    case AUTO -> answered || delivering;
                    case LAWICEL -> true;
                    case CANABLE -> false;
                };
        // Z1 may be refused without harm, as long as the bit rate and L are both accepted.
        openingRefused = lawicel
                && settings.listenOnly()
                && !delivering
                && decoder.refused() != refused
                && decoder.accepted() - accepted < 2;
        if (lawicel) {
            return settings.listenOnly() ? "" : "O\r";
        }
        return settings.bitrateCommand() + (settings.listenOnly() ? "L\rM1\rO\r" : "M0\rO\r");
    }

    private static byte[] ascii(String commands) {
        return commands.getBytes(StandardCharsets.US_ASCII);
    }
}
