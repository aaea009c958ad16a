package io.posebound.odometry.can;

import io.posebound.odometry.can.SlcanSettings.Dialect;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * Says what to write to an adapter, and when, so that it delivers frames and disturbs the bus as little as its
 * firmware allows.
 *
 * <pre>
 * close   C C
 * set up  Sn Z1 L       a LAWICEL adapter answers, and now listens; a CANable ignores Z1 and L
 * open    Sn L M1 O     only if there was neither an answer nor a frame, or the dialect is known to be CANable
 * </pre>
 *
 * The second {@code L} is a guard: a LAWICEL adapter that missed the set-up is open and silent before {@code O} reaches
 * it, and refuses that. Firmware that is stated to honour {@code M1} gets {@code Sn M1}, and {@code O} only once it has
 * accepted both. Frames are the proof of success, and whenever they stay away the
 * sequence starts again. No command that sends a frame is ever written, and no empty line: on that a CANable
 * repeats its last command, which may be another program's frame.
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
    private String obstacle = "";
    private boolean maybeLoud;

    public SlcanCommands(SlcanSettings settings, SlcanDecoder decoder) {
        this.settings = settings;
        this.decoder = decoder;
    }

    /** What to write before the port is closed. A half-written command may swallow the first line. */
    public static byte[] close() {
        return ascii("C\rC\r");
    }

    /** Starts again, because the port has been opened anew. */
    public void restart() {
        decoder.discardLine();
        step = Step.CLOSE;
    }

    /** What to write now; mostly nothing. Call it before each read, and at least every few tenths of a second. */
    public byte[] due(long nowNanos) {
        if (step == Step.WATCH && decoder.frames() != frames) {
            obstacle = "";
            return enter(Step.WATCH, nowNanos, NOTHING);
        }
        long waitedNanos = nowNanos - sinceNanos;
        return switch (step) {
            case CLOSE -> enter(Step.SET_UP, nowNanos, close());
            case SET_UP -> waitedNanos < DRAIN_NANOS ? NOTHING : enter(Step.OPEN, nowNanos, ascii(setUp()));
            case OPEN ->
                waitedNanos < (awaitsAnswers() ? RETRY_NANOS : ANSWER_NANOS)
                        ? NOTHING
                        : enter(Step.WATCH, nowNanos, ascii(open()));
            case WATCH -> waitedNanos < RETRY_NANOS ? NOTHING : enter(Step.SET_UP, nowNanos, close());
        };
    }

    /** Why the adapter is not open, or that it may not be silent, with the remedy. */
    public Optional<String> warning() {
        if (!obstacle.isEmpty()) {
            return Optional.of(obstacle);
        } else if (settings.needsModel() || !settings.listenOnly()) {
            return settings.warning();
        }
        return maybeLoud ? Optional.of(SlcanSettings.NOT_SILENT) : Optional.empty();
    }

    private byte[] enter(Step next, long nowNanos, byte[] commands) {
        step = next;
        sinceNanos = nowNanos;
        frames = decoder.frames();
        accepted = decoder.accepted();
        refused = decoder.refused();
        return commands;
    }

    private boolean awaitsAnswers() {
        return settings.dialect().honoursMode() && !bothAccepted();
    }

    private boolean bothAccepted() {
        return decoder.accepted() - accepted >= 2;
    }

    private String setUp() {
        if (settings.dialect().isStock()) {
            return "";
        } else if (settings.dialect().honoursMode()) {
            return settings.bitrateCommand() + (settings.listenOnly() ? "M1\r" : "M0\r");
        }
        // Some adapters store Z1 in a memory that wears, so it is not repeated while the bus sleeps.
        String stamps = framesWhenStampsWereAsked == decoder.frames() ? "" : "Z1\r";
        framesWhenStampsWereAsked = decoder.frames();
        return settings.bitrateCommand() + stamps + (settings.listenOnly() ? "L\r" : "");
    }

    private String open() {
        boolean answered = decoder.accepted() != accepted || decoder.refused() != refused;
        boolean delivering = decoder.frames() != frames;
        boolean bothAccepted = bothAccepted();
        if (settings.needsModel()) {
            return "";
        } else if (settings.dialect().honoursMode()) {
            obstacle = bothAccepted
                    ? ""
                    : "the adapter is not opened: it does not answer as the firmware in [can] dialect does";
            return bothAccepted ? "O\r" : "";
        }
        boolean lawicel =
                settings.dialect() == Dialect.AUTO ? answered || delivering : settings.dialect() == Dialect.LAWICEL;
        maybeLoud = !lawicel || (settings.dialect() == Dialect.AUTO && !answered);
        // Z1 may be refused without harm, as long as the bit rate and L are both accepted.
        boolean refusing =
                lawicel && settings.listenOnly() && !delivering && decoder.refused() != refused && !bothAccepted;
        obstacle = refusing
                ? "the adapter refuses to open listen-only; set [can] dialect to its firmware, such as \"elmue\""
                : "";
        if (lawicel) {
            return settings.listenOnly() ? "" : "O\r";
        }
        return settings.bitrateCommand() + (settings.listenOnly() ? "L\rM1\rO\r" : "M0\rO\r");
    }

    private static byte[] ascii(String commands) {
        return commands.getBytes(StandardCharsets.US_ASCII);
    }
}
